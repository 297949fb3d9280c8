# The convergence study, and a test of its job list under GNU parallel.

.PHONY: converge test-study

converge: $(PROGRAM) | have-gnuplot ## find the rates in eps, with error bars; write build/converge
	$(PROGRAM) study --out $(BUILD)/converge

test-study: $(PROGRAM) | have-gnuplot ## run a short study through GNU parallel
	@sh verify/study/test-parallel.sh $(abspath $(PROGRAM)) $(BUILD)/test-study
