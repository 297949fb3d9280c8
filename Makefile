# knudsen. `make help` lists the targets. A folder's own targets are in its rules.mk.

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: all verify test test-sanitized help clean FORCE

VERSION := $(shell sed -n 's/.*define KN_VERSION "\(.*\)"/\1/p' src/knudsen.h)

# ---- Flags. pkg-config is asked once, on first use, which is after `deps` has run.

LIBRARY_PACKAGES := gsl libcerf inih
PROGRAM_PACKAGES := $(LIBRARY_PACKAGES) fftw3 jansson
PACKAGE_CFLAGS = $(eval PACKAGE_CFLAGS := $$(shell $(PKG_CONFIG) --cflags $(PROGRAM_PACKAGES)))$(PACKAGE_CFLAGS)
libraries = $(shell $(PKG_CONFIG) --libs $1) -lm

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	-Wno-format-nonliteral -Wno-missing-field-initializers
# No contraction: only the kernels, which ask for it, fuse a*b+c, so results hold across compilers.
LANGUAGE := -std=c11 -fopenmp -ffp-contract=off -fno-math-errno
INCLUDES = -D_GNU_SOURCE -Isrc -I. -I$(BUILD)/generated $(PACKAGE_CFLAGS) $(CPPFLAGS)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) -fPIC -fvisibility=hidden $(CFLAGS)
LINK = $(CC) -fopenmp $(CFLAGS) $(LDFLAGS)

# ---- Sources. A file *_simd.c is compiled once for each instruction set, with KN_ISA naming it.

SOURCES := $(sort $(shell find src verify bench -name '*.c' ! -path 'verify/release/*' 2>/dev/null))
HEADERS := $(sort $(shell find src verify bench -name '*.h' ! -path 'verify/release/*' 2>/dev/null))
CLI_SOURCES := $(filter src/cli/% verify/commands/% bench/command.c,$(SOURCES))
LIBRARY_SOURCES := $(filter-out src/cli/% src/output/%,$(filter src/%,$(SOURCES)))
UNIT_SOURCES := $(filter verify/unit/%,$(SOURCES))
HARNESS_SOURCES := $(filter-out $(LIBRARY_SOURCES) $(CLI_SOURCES) verify/unit/% verify/fuzz/% \
	verify/memory/%,$(SOURCES))

ISAS = baseline $(if $(filter x86_64%,$(MACHINE)),avx2 avx512)
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null || uname -m)
ISA_FLAGS_avx2 := -mavx2 -mfma
ISA_FLAGS_avx512 := -mavx512f -mavx512dq -mfma

objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(filter-out %_simd.c,$1)) \
	$(foreach isa,$(ISAS),$(patsubst %.c,$(BUILD)/objects/%.$(isa).o,$(filter %_simd.c,$1)))

PROGRAM := $(BUILD)/knudsen
UNIT_TESTS := $(BUILD)/unit-tests
STATIC_LIBRARY := $(BUILD)/libknudsen.a
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
HARNESS_OBJECTS := $(call objects,$(HARNESS_SOURCES))

# ---- Targets

all: $(PROGRAM) $(STATIC_LIBRARY) ## build the program and the library

verify: $(PROGRAM) | have-gnuplot ## run the paper's tests and every check; write build/report
	$(PROGRAM) verify --out $(BUILD)/report

test: $(UNIT_TESTS) $(PROGRAM) | have-gnuplot ## run the unit, property and command-line tests
	KNUDSEN=$(abspath $(PROGRAM)) $(UNIT_TESTS) $(TEST_FLAGS)

# A leak fails only if it aborts, and undefined behaviour only without recovery. One test at a time:
# Criterion 2.4 itself leaks when the timeouts of two tests overlap. To find a use after return, the
# sanitizer moves frames off the stack, where GCC 14 misaligns them for AVX-512 and crashes.
test-sanitized: $(filter deps,$(MAKECMDGOALS)) ## the same under AddressSanitizer and UBSan
	ASAN_OPTIONS=abort_on_error=1:detect_stack_use_after_return=0 \
		$(MAKE) test BUILD=$(BUILD)/sanitized TEST_FLAGS=$(call quote,--jobs 1 $(TEST_FLAGS)) \
		CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | \
		awk -F '|' '{ printf "  make %-14s %s\n", $$1, $$2 }'

clean: ## remove everything that was generated
	rm -rf $(BUILD)

# ---- Rules

$(PROGRAM): $(call objects,$(CLI_SOURCES)) $(HARNESS_OBJECTS) $(STATIC_LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(call libraries,$(PROGRAM_PACKAGES))

$(UNIT_TESTS): $(call objects,$(UNIT_SOURCES)) $(HARNESS_OBJECTS) $(STATIC_LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(call libraries,$(PROGRAM_PACKAGES) criterion)

$(call objects,$(UNIT_SOURCES)): | have-criterion

$(STATIC_LIBRARY): $(LIBRARY_OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/objects/%.o: %.c $(BUILD)/generated/flags | have-libraries
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

define simd_rule
$(BUILD)/objects/%.$1.o: %.c $(BUILD)/generated/flags | have-libraries
	@mkdir -p $$(@D)
	@echo "compile $$< for $1"
	@$$(COMPILE) -DKN_ISA=$1 $(ISA_FLAGS_$1) -ffp-contract=fast -MMD -MP -c -o $$@ $$<
endef
$(foreach isa,$(ISAS),$(eval $(call simd_rule,$(isa))))

# Generated files are rewritten only when their content changes, so they trigger no idle rebuild.
update = mkdir -p $(@D) && { $1; } >$@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }
quote = '$(subst ','\'',$1)'

$(BUILD)/generated/flags: FORCE | have-libraries
	@$(call update,echo $(call quote,$(COMPILE) $(LDFLAGS)))

$(BUILD)/generated/check_groups.inc: FORCE
	@$(call update,for name in $(basename $(notdir $(sort $(wildcard verify/checks/*.c)))); \
		do echo "GROUP($$name)"; done)

$(BUILD)/generated/build_description.inc: FORCE | have-libraries
	@$(call update,sh src/packaging/describe-build.sh $(call quote,$(CC)) \
		$(call quote,$(LANGUAGE) $(CFLAGS)) '$(PROGRAM_PACKAGES)' \
		$(filter-out verify/unit/%,$(SOURCES) $(HEADERS)))

GENERATED := $(BUILD)/generated/check_groups.inc $(BUILD)/generated/build_description.inc
$(BUILD)/objects/verify/check_groups.o: $(BUILD)/generated/check_groups.inc
$(BUILD)/objects/src/output/provenance.o: $(BUILD)/generated/build_description.inc

include $(sort $(wildcard src/*/rules.mk verify/rules.mk verify/*/rules.mk bench/rules.mk))
-include $(patsubst %.o,%.d,$(call objects,$(SOURCES)))
