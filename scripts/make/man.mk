# SPDX-License-Identifier: GPL-2.0

# A cross build names an epdctl that this host can run.
NATIVE_EPDCTL ?= build/epdctl

build/epdctl.1: $(NATIVE_EPDCTL) userspace/epdctl.1.in scripts/man-page
	$(call say,MAN)
	$(Q)scripts/man-page $(NATIVE_EPDCTL) userspace/epdctl.1.in >$@

.PHONY: man
man: build/epdctl.1
