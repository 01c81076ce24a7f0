# SPDX-License-Identifier: GPL-2.0
#
# With DESTDIR, files are only laid out: no package is installed and DKMS is not run.

PREFIX ?= /usr/local
INSTALL_PATH ?= build/kselftest

prefix = $(DESTDIR)$(PREFIX)
# DKMS looks nowhere else, whatever PREFIX is.
dkms_source = $(DESTDIR)/usr/src/rawpanel-$(VERSION)
on_live_system = $(if $(DESTDIR),@:,$(Q))

EPDCTL_FILES := bin/epdctl share/man/man1/epdctl.1 share/bash-completion/completions/epdctl \
	lib/udev/rules.d/60-rawpanel.rules

.PHONY: install install-epdctl install-driver uninstall install-selftests deb
install:
	$(on_live_system) scripts/setup libraries install
	$(Q)$(MAKE) WERROR= install-epdctl install-driver
	$(Q)DESTDIR="$(DESTDIR)" "$(prefix)/lib/rawpanel/boot-overlays" add
	$(on_live_system) scripts/register-dkms $(VERSION)

install-epdctl: build/epdctl build/epdctl.1
	$(call say,INSTALL,"$(prefix)/bin/epdctl")
	$(Q)install -D build/epdctl "$(prefix)/$(word 1,$(EPDCTL_FILES))"
	$(Q)install -Dm644 build/epdctl.1 "$(prefix)/$(word 2,$(EPDCTL_FILES))"
	$(Q)install -Dm644 userspace/epdctl.bash "$(prefix)/$(word 3,$(EPDCTL_FILES))"
	$(Q)install -Dm644 userspace/udev/60-rawpanel.rules "$(prefix)/$(word 4,$(EPDCTL_FILES))"

install-driver: $(OVERLAYS)
	$(call say,INSTALL,"$(dkms_source)")
	$(Q)install -Dm644 -t "$(prefix)/lib/rawpanel/overlays" $(OVERLAYS) overlays/README
	$(Q)install -t "$(prefix)/lib/rawpanel" userspace/boot-overlays
	$(Q)rm -rf "$(dkms_source)"
	$(Q)find Kbuild drivers -path drivers/sim -prune -o -type f \
		-exec install -Dm644 {} "$(dkms_source)/{}" \;
	$(Q)sed 's/#MODULE_VERSION#/$(VERSION)/' dkms.conf >"$(dkms_source)/dkms.conf"

uninstall:
	$(on_live_system) [ ! -d /var/lib/dkms/rawpanel/$(VERSION) ] || dkms remove rawpanel/$(VERSION) --all
	$(Q)helper="$(prefix)/lib/rawpanel/boot-overlays"; \
		[ ! -e "$$helper" ] || DESTDIR="$(DESTDIR)" "$$helper" remove
	$(Q)rm -rf "$(dkms_source)" "$(prefix)/lib/rawpanel"
	$(Q)rm -f $(foreach file,$(EPDCTL_FILES),"$(prefix)/$(file)")

install-selftests: guest
	$(Q)$(TESTBED) kselftest "$(INSTALL_PATH)"

deb:
	$(Q)scripts/build-packages $(ARCHES)
