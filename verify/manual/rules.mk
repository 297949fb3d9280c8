# The manual's commands and pictures.

.PHONY: test-tutorial pictures

test-tutorial: $(PROGRAM) $(BUILD)/bgk | have-gnuplot ## run the tutorial's commands and check what they print
	@sh verify/manual/tutorial.sh docs/tutorial.md $(BUILD) $(BUILD)/test-tutorial

pictures: gallery test-tutorial ## redraw every picture in docs/
	cp $$(sed -n 's,.*[("]tutorial/\([^)"]*\).*,\1,p' docs/tutorial.md | \
		xargs -n 1 find $(BUILD)/test-tutorial -name) docs/tutorial
	$(PROGRAM) evaporation --plot docs/evaporation.png >/dev/null
	$(PROGRAM) verify --case test6 --out $(BUILD)/pictures
	cp $(BUILD)/pictures/figures/test6-solution.png docs/test6.png
	gnuplot docs/regions.gp
