.PHONY: bench

bench: $(PROGRAM) | have-gnuplot ## time the hot loops; write build/bench [BENCH_FLAGS='paper layer']
	$(PROGRAM) bench --out $(BUILD)/bench $(BENCH_FLAGS)
