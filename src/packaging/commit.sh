#!/bin/sh
# Prints the commit of this source tree. An archive from `make dist` carries it in .commit.
if [ -e .git ] && git describe --always --dirty --abbrev=12 --exclude='*' 2>/dev/null; then
    exit 0
fi
cat .commit 2>/dev/null || echo unknown
