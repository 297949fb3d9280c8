# Formatting, static analysis and warnings as errors. A stamp file marks each source that passed.

.PHONY: lint format

# Each release of LLVM formats and warns a little differently. Debian 12 and 13 both have this one.
CLANG_FORMAT ?= clang-format-19
CLANG_TIDY ?= clang-tidy-19
# Debian installs omp.h for one release at a time, so it is taken from the default one. The analyser
# gets a tenth of its usual budget of paths, with which it spends ten seconds and more on one file.
TIDY_FLAGS = $(LANGUAGE) $(INCLUDES) -DKN_ISA=baseline -idirafter "$$(clang -print-resource-dir)/include" \
	-Xclang -analyzer-config -Xclang max-nodes=22500

LINT_SOURCES ?= $(SOURCES) $(wildcard docs/*.c)
LINT_STAMPS = $(patsubst %.c,$(BUILD)/lint/%.passed,$(LINT_SOURCES))

lint: $(LINT_STAMPS) | have-linters ## check formatting, clang-tidy, compiler warnings and includes
	@$(CLANG_FORMAT) --dry-run --Werror $(LINT_SOURCES) $(HEADERS)
	@awk -f verify/lint/includes.awk $(filter-out verify/unit/%,$(SOURCES) $(HEADERS))
	@echo "lint: $(words $(LINT_SOURCES) $(HEADERS)) files are clean"

format: | have-linters ## format the sources in place
	@$(CLANG_FORMAT) -i $(LINT_SOURCES) $(HEADERS)

$(BUILD)/lint/%.passed: %.c .clang-tidy $(BUILD)/generated/flags | $(GENERATED) have-linters have-criterion
	@mkdir -p $(@D)
	@echo "lint $<"
	@$(COMPILE) -DKN_ISA=baseline -Werror -MMD -MP -MT $@ -MF $(@:.passed=.d) -c -o /dev/null $<
	@$(CLANG_TIDY) --quiet $< -- $(TIDY_FLAGS) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@mv $@.log $@

-include $(LINT_STAMPS:.passed=.d)
