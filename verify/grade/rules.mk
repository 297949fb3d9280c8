# The worked example of docs/grading.md, and the proof that grading tells it from faulty copies.

.PHONY: example test-grade

EXAMPLE_SOLVER = $(CC) -O2 $(PACKAGE_CFLAGS) $(CPPFLAGS) $(LDFLAGS)

$(BUILD)/bgk: docs/bgk.c | have-libraries
	@mkdir -p $(@D)
	$(EXAMPLE_SOLVER) -o $@ $< $(call libraries,jansson)

example: $(PROGRAM) $(BUILD)/bgk | have-gnuplot ## build the example solver and grade it; write build/grade
	$(PROGRAM) grade pulse --command '$(BUILD)/bgk {json} {out}' --cells 100,200,400 --order 2 \
		--out $(BUILD)/grade

test-grade: $(PROGRAM) | have-libraries ## check that the example solver passes, and fails with planted faults
	@sh verify/grade/planted.sh $(PROGRAM) $(BUILD)/test-grade $(call quote,$(EXAMPLE_SOLVER)) \
		'$(call libraries,jansson)'
