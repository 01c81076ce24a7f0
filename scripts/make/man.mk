# SPDX-License-Identifier: GPL-2.0

build/epdctl.1: build/epdctl userspace/epdctl.1.in scripts/man-page
	$(call say,MAN)
	$(Q)scripts/man-page build/epdctl userspace/epdctl.1.in >$@

.PHONY: man
man: build/epdctl.1
