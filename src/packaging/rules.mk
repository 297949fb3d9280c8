.PHONY: have-libraries have-gnuplot have-criterion
.PHONY: have-linters
