.PHONY: test-release

test-release: all | have-gnuplot ## hold this build to the files, flags and header of release 1.0.0
	@CC=$(call quote,$(CC)) sh verify/release/check.sh $(PROGRAM) $(SHARED_LIBRARY)
