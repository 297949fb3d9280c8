.PHONY: test-install

test-install: dist ## install from the source archive, delete it, and use what was installed
	+@MAKE='$(MAKE)' sh verify/install/check.sh $(BUILD)/$(DIST_NAME).tar.gz
