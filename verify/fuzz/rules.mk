# libFuzzer on the readers, under ASan and UBSan. Corpora and findings stay in $(BUILD)/fuzz.

.PHONY: fuzz

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 60
FUZZ_TARGETS ?= formula case table reference

FUZZ := $(BUILD)/fuzz
FUZZ_FLAGS := -std=c11 -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_OBJECTS := $(patsubst %.c,$(FUZZ)/objects/%.o,$(filter-out %/case_simulation.c, \
	$(wildcard $(patsubst %,src/%/*.c,base io problem gas numerics))))
fuzz_seeds = $(if $(filter case,$1),verify/cases,verify/fuzz/seeds/$1)

fuzz: $(FUZZ_TARGETS:%=$(FUZZ)/fuzz-%) ## fuzz the readers of formulas, cases, tables and references, FUZZ_SECONDS each
	@$(foreach name,$(FUZZ_TARGETS),mkdir -p $(FUZZ)/corpus/$(name) && echo "fuzz $(name)" && \
		{ $(FUZZ)/fuzz-$(name) -max_total_time=$(FUZZ_SECONDS) -timeout=5 \
			-artifact_prefix=$(FUZZ)/$(name)- $(FUZZ)/corpus/$(name) $(call fuzz_seeds,$(name)) \
			2>$(FUZZ)/$(name).log || { tail -n 60 $(FUZZ)/$(name).log; exit 1; }; } && \
		tail -n 1 $(FUZZ)/$(name).log &&) echo "fuzz: nothing found"

$(FUZZ_TARGETS:%=$(FUZZ)/fuzz-%): $(FUZZ)/fuzz-%: $(FUZZ)/objects/verify/fuzz/%.o $(FUZZ_OBJECTS)
	@echo "link $@"
	@$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $^ $(call libraries,$(LIBRARY_PACKAGES))

$(FUZZ)/fuzz-reference: $(patsubst %,$(FUZZ)/objects/%.o,src/output/notes src/output/provenance \
	$(addprefix verify/suite/,reference_match across_grids basis tolerance))
$(FUZZ)/objects/src/output/provenance.o: $(BUILD)/generated/build_description.inc

$(FUZZ)/objects/%.o: %.c | have-libraries have-fuzzer
	@mkdir -p $(@D)
	@echo "compile $< for fuzzing"
	@$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link $(WARNINGS) $(INCLUDES) -MMD -MP -c -o $@ $<

-include $(wildcard $(FUZZ)/objects/*/*/*.d)
