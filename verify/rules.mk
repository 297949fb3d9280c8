# Renewing the references. The texts reach the program through the environment, unexpanded, so that
# quotes and dollars in them stay text.

.PHONY: reference
unexport REASON CASE REFERENCE

reference: export RENEWAL_REASON := $(value REASON)
reference: export RENEWAL_CASE := $(value CASE)
reference: export RENEWAL_FOLDER := $(or $(value REFERENCE),reference)
reference: $(PROGRAM) ## renew the stored profiles: REASON='why' [CASE=my.ini REFERENCE=folder CONVERGED=1 BENCHMARKS=1]
	@test -n "$$RENEWAL_REASON" || \
		{ echo "say why the references must change: make reference REASON='...'" >&2; exit 2; }
	@$(PROGRAM) reference --reason "$$RENEWAL_REASON" --reference "$$RENEWAL_FOLDER" \
		$${RENEWAL_CASE:+--case "$$RENEWAL_CASE"} $(if $(filter-out 0,$(CONVERGED)),--converged) \
		$(if $(filter-out 0,$(BENCHMARKS)),--benchmarks)
