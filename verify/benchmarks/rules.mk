# The whole catalogue, and its gallery.

.PHONY: benchmarks gallery

# A run's estimate may be half its true error, so the gate is twice its tolerance. At 1e-3, Sod's
# thinnest shock is captured, and so lies outside that estimate.
benchmarks: $(PROGRAM) | have-gnuplot ## solve every benchmark and grade it; write build/benchmarks
	$(PROGRAM) verify --check benchmarks
	$(PROGRAM) grade $$($(PROGRAM) list --benchmarks | awk '$$1 != "sod" { print $$1 }') \
		--tolerance 2e-3 --out $(BUILD)/benchmarks --command \
		'$(PROGRAM) run {case} --eps {eps} --scheme accurate --tolerance 1e-3 --out {out}'
	$(PROGRAM) grade sod --tolerance 2e-4 --out $(BUILD)/benchmarks/sod --command \
		'$(PROGRAM) run {case} --eps {eps} --tolerance 1e-4 --out {out}'

gallery: $(PROGRAM) | have-gnuplot ## write docs/gallery.md and its pictures from the catalogue
	$(PROGRAM) gallery --out docs
