# Mutation testing: see docs/checks.md.

.PHONY: mutate mutate-applies

mutate: | have-criterion have-gnuplot ## plant faults in a copy and see each caught; FAULTS=name... picks
	@MAKE='$(MAKE)' sh verify/mutate/mutate.sh run $(BUILD)/mutate $(FAULTS)

mutate-applies: ## confirm, without building, that every fault still fits the sources
	@sh verify/mutate/mutate.sh applies $(BUILD)/mutate $(FAULTS)
