# Formatting, static analysis and warnings as errors. A stamp file marks each source that passed.

.PHONY: lint format

LINT_SOURCES ?= $(SOURCES) $(wildcard docs/*.c)
LINT_STAMPS = $(patsubst %.c,$(BUILD)/lint/%.passed,$(LINT_SOURCES))

lint: $(LINT_STAMPS) | have-linters ## check formatting, clang-tidy, compiler warnings and includes
	@clang-format --dry-run --Werror $(LINT_SOURCES) $(HEADERS)
	@awk -f verify/lint/includes.awk $(filter-out verify/unit/%,$(SOURCES) $(HEADERS))
	@echo "lint: $(words $(LINT_SOURCES) $(HEADERS)) files are clean"

format: | have-linters ## format the sources in place
	@clang-format -i $(LINT_SOURCES) $(HEADERS)

$(BUILD)/lint/%.passed: %.c .clang-tidy $(BUILD)/generated/flags | $(GENERATED) have-linters have-criterion
	@mkdir -p $(@D)
	@echo "lint $<"
	@$(COMPILE) -DKN_ISA=baseline -Werror -MMD -MP -MT $@ -MF $(@:.passed=.d) -c -o /dev/null $<
	@clang-tidy --quiet $< -- $(LANGUAGE) $(INCLUDES) -DKN_ISA=baseline >$@.log 2>&1 || \
		{ cat $@.log; exit 1; }
	@mv $@.log $@

-include $(LINT_STAMPS:.passed=.d)
