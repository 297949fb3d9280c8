# Mutation testing: see docs/checks.md.

.PHONY: mutate mutate-applies

COUNT ?= 100
WORKERS ?= $(shell nproc)

mutate: | have-criterion have-gnuplot ## plant faults in a copy: the listed ones, FAULTS=name..., or SEED=n [COUNT=100] at random
ifdef SEED
	@MAKE='$(MAKE)' sh verify/mutate/random.sh $(BUILD)/mutate-random $(SEED) $(COUNT) $(WORKERS) $(EFFORT)
else
	@MAKE='$(MAKE)' sh verify/mutate/mutate.sh run $(BUILD)/mutate $(FAULTS)
endif

mutate-applies: ## confirm, without building, that every fault still fits the sources
	@sh verify/mutate/mutate.sh applies $(BUILD)/mutate $(FAULTS)
