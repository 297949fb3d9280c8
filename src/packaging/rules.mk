# System packages, the shared library, installation and the source archive.

# ---- Packages. Whatever needs a group waits for have-GROUP, which waits for `deps` if it was asked
# for; so `make -j deps verify` is safe.

PACKAGE_GROUPS := libraries gnuplot criterion linters fuzzer
DEPS ?= libraries gnuplot fonts criterion $(if $(filter lint format,$(MAKECMDGOALS)),linters) \
	$(if $(filter fuzz,$(MAKECMDGOALS)),fuzzer)
packages = CC=$(call quote,$(CC)) PKG_CONFIG=$(call quote,$(PKG_CONFIG)) sh src/packaging/packages.sh

.PHONY: deps $(PACKAGE_GROUPS:%=have-%) install uninstall dist

deps: ## install the system packages that are missing (Debian, Ubuntu)
	@$(packages) install $(DEPS)

$(PACKAGE_GROUPS:%=have-%): have-%: $(filter deps,$(MAKECMDGOALS))
	@$(packages) check $*

# ---- What is installed

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
SONAME := libknudsen.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIBRARY := $(BUILD)/libknudsen.so.$(VERSION)
COMPLETION := share/bash-completion/completions/knudsen
# The program finds these in share/knudsen, laid out as in the source tree.
DATA_FILES = $(sort $(shell find verify/cases plots reference -type f))

all: $(SHARED_LIBRARY)

$(SHARED_LIBRARY): $(LIBRARY_OBJECTS) src/packaging/exports.map
	@echo "link $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=src/packaging/exports.map \
		-o $@ $(LIBRARY_OBJECTS) $(call libraries,$(LIBRARY_PACKAGES))

$(BUILD)/knudsen.1: src/packaging/manual-page.sh $(PROGRAM)
	@sh $< $(PROGRAM) >$@

$(BUILD)/knudsen.bash: src/packaging/completion.sh $(PROGRAM)
	@sh $< $(PROGRAM) >$@

# Two packages: given -lknudsen, the linker takes the shared library even after pkg-config --static.
PC_FILES := $(BUILD)/knudsen.pc $(BUILD)/knudsen-static.pc
PC_knudsen = 'Requires.private: $(LIBRARY_PACKAGES)' 'Libs: -L$${libdir} -lknudsen' \
	'Libs.private: -fopenmp -lm'
PC_knudsen-static = 'Requires: $(LIBRARY_PACKAGES)' 'Libs: -L$${libdir} -l:libknudsen.a -fopenmp -lm'

$(PC_FILES): $(BUILD)/%.pc: FORCE
	@$(call update,printf '%s\n' \
		$(call quote,prefix=$(subst $() ,\ ,$(PREFIX))) \
		$(call quote,libdir=$(subst $() ,\ ,$(LIBDIR))) '' 'Name: $*' \
		'Description: BGK and Euler equations coupled through the Knudsen layer' \
		'Version: $(VERSION)' 'Cflags: -I$${prefix}/include' $(PC_$*))

in_prefix = $(call quote,$(DESTDIR)$(PREFIX))
in_libdir = $(call quote,$(DESTDIR)$(LIBDIR))

install: all $(BUILD)/knudsen.1 $(BUILD)/knudsen.bash $(PC_FILES) ## install under PREFIX (/usr/local), with DESTDIR
	install -D -m 755 -t $(in_prefix)/bin $(PROGRAM)
	install -D -m 644 -t $(in_prefix)/include src/knudsen.h
	install -D -m 644 -t $(in_prefix)/share/man/man1 $(BUILD)/knudsen.1
	install -D -m 644 $(BUILD)/knudsen.bash $(in_prefix)/$(COMPLETION)
	install -D -m 644 -t $(in_libdir) $(STATIC_LIBRARY) $(SHARED_LIBRARY)
	install -D -m 644 -t $(in_libdir)/pkgconfig $(PC_FILES)
	ln -sf $(notdir $(SHARED_LIBRARY)) $(in_libdir)/$(SONAME)
	ln -sf $(SONAME) $(in_libdir)/libknudsen.so
	@for file in $(DATA_FILES); do \
		install -D -m 644 $$file $(in_prefix)/share/knudsen/$$file || exit; done

uninstall: ## remove what install put there, and nothing else
	rm -f $(addprefix $(in_prefix)/,bin/knudsen include/knudsen.h share/man/man1/knudsen.1 $(COMPLETION))
	rm -f $(addprefix $(in_libdir)/,libknudsen.a libknudsen.so $(SONAME) \
		$(notdir $(SHARED_LIBRARY)) $(PC_FILES:$(BUILD)/%=pkgconfig/%))
	@for file in $(DATA_FILES); do rm -f $(in_prefix)/share/knudsen/$$file || exit; done
	@[ ! -d $(in_prefix)/share/knudsen ] || find $(in_prefix)/share/knudsen -type d -empty -delete

# ---- The source archive

DIST_NAME := knudsen-$(VERSION)

dist: ## write build/knudsen-VERSION.tar.gz, which builds without git
	@mkdir -p $(BUILD)/dist
	@sh src/packaging/commit.sh >$(BUILD)/dist/.commit
	@tar --create --gzip --file $(BUILD)/dist/archive --sort=name --owner=0 --group=0 \
		--transform 's,^,$(DIST_NAME)/,' Makefile README.md CITATION.cff .ci .clang-format \
		.clang-tidy src verify reference bench plots docs -C $(BUILD)/dist .commit
	@mv $(BUILD)/dist/archive $(BUILD)/$(DIST_NAME).tar.gz
	@echo "wrote $(BUILD)/$(DIST_NAME).tar.gz"
