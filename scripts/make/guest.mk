# SPDX-License-Identifier: GPL-2.0
#
# What runs in the guest: modules, overlays and arm64 programs.

KERNEL ?= stock
KSELFTEST := build/linux/tools/testing/selftests

.PHONY: modules overlays guest links
modules: build/kernel/$(KERNEL)/stamp

build/kernel/%/stamp: Kbuild $(shell find drivers -path drivers/sim/boards -prune -o -print)
	$(call say,KBUILD,$(@D))
	$(Q)mkdir -p $(@D) && touch $@.new
	$(Q)$(TESTBED) prepare modules $*
	$(Q)mv $@.new $@

OVERLAYS := $(patsubst %.dts,build/%.dtbo,$(wildcard overlays/*.dts))
overlays: $(OVERLAYS)

build/overlays/%.dtbo: overlays/%.dts $(wildcard overlays/*.dtsi overlays/*.h)
	$(call say,DTC)
	@mkdir -p $(@D)
	$(Q)scripts/compile-overlay $< $@

# build/sysroot and build/linux, which lead into the cache.
links:
	$(Q)$(TESTBED) prepare links

arm64_CC := aarch64-linux-gnu-gcc
arm64_CFLAGS := -O2 -g --sysroot=build/sysroot -isystem $(KSELFTEST) -isystem $(KSELFTEST)/kselftest
arm64_PKG_CONFIG := PKG_CONFIG_SYSROOT_DIR=build/sysroot \
	PKG_CONFIG_LIBDIR=build/sysroot/usr/lib/aarch64-linux-gnu/pkgconfig pkg-config
arm64_NEEDS := links
$(eval $(call flavour,arm64,aarch64))

GUEST_PROGRAMS := $(if $(wildcard userspace/epdctl/main.c),build/guest/epdctl) \
	$(patsubst selftests/%.c,build/guest/%, \
		$(wildcard selftests/rawpanel/*.c selftests/rawpanel/helpers/*.c))

build/guest/epdctl: build/arm64/userspace/epdctl/main.o build/arm64/shared.a
	$(call link,arm64,-s)

build/guest/rawpanel/%: build/arm64/selftests/rawpanel/%.o build/arm64/shared.a
	$(call link,arm64,-s -pthread)

guest: links modules overlays $(GUEST_PROGRAMS)
