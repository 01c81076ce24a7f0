# SPDX-License-Identifier: GPL-2.0
#
# Everything is built under build/. Kbuild, beside this file, is the kernel's way in.

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.SECONDARY:

VERSION := 0.1.0
TESTBED := scripts/testbed/run

# V=1 shows whole commands.
ifeq ($(V),1)
say = @:
else
Q := @
say = @printf '  %-7s %s\n' $(1) $(or $(2),$@)
endif

.PHONY: all clean
all: epdctl

include scripts/make/programs.mk
include scripts/make/man.mk
include scripts/make/guest.mk
include scripts/make/install.mk
include scripts/make/test.mk

clean:
	rm -rf build
