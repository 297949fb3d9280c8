# A program of its own, since it replaces malloc. `addr2line -pfe build/memory-test +0x...` names the
# places in a failure's chain of calls.

.PHONY: test-memory

MEMORY_TEST := $(BUILD)/memory-test

$(MEMORY_TEST): $(call objects,$(filter verify/memory/%,$(SOURCES))) $(STATIC_LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(call libraries,$(LIBRARY_PACKAGES))

test-memory: $(MEMORY_TEST) ## fail each allocation of the library in turn
	@for name in $$(sed -n 's/^KN_API kn_status \(kn_[a-z_]*\).*/\1/p' src/knudsen.h); do \
		grep -qw $$name verify/memory/main.c || \
			{ echo "verify/memory/main.c does not call $$name; add a row" >&2; exit 1; }; done
	@$(MEMORY_TEST) $(wildcard verify/cases/examples/*.ini)
