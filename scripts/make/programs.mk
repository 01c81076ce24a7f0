# SPDX-License-Identifier: GPL-2.0
#
# epdctl, and the test programs that share its code. Each flavour has its objects under
# build/<flavour>/: host, asan for unit tests, fuzz, and arm64 for the guest.

PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
WERROR ?= -Werror

# Their Debian packages are in scripts/packages/libraries.
LIBRARIES := libdrm libgpiod libpng libjpeg libexif json-c zlib inih

CCACHE := $(shell command -v ccache)
export CCACHE_BASEDIR := $(CURDIR)
export CCACHE_NOHASHDIR := 1

PROGRAM_CFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DEPDCTL_VERSION='"$(VERSION)"' \
	-Idrivers -Iuserspace/epdctl -MMD -MP $(WERROR) -Wall -Wextra -Wshadow -Wformat=2 \
	-Wmissing-prototypes -Wstrict-prototypes -Wvla -Wno-unused-parameter -Wno-sign-compare \
	-Wno-missing-field-initializers -Wno-format-nonliteral -Wno-clobbered \
	-Wno-unknown-warning-option
SANITIZE := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

find_sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
SHARED_SOURCES := $(filter-out userspace/epdctl/main.c, \
	$(call find_sources,userspace/epdctl drivers/pixel drivers/sim/models))

# $(1): pkg-config. GPIOD_MAJOR is there because libgpiod 1 and 2 share no API.
library_cflags = $(patsubst -I%,-isystem %,$(shell $(1) --cflags $(LIBRARIES))) \
	-DGPIOD_MAJOR=$(firstword $(subst ., ,$(shell $(1) --modversion libgpiod)))
library_libs = -Wl,--as-needed $(shell $(1) --libs $(LIBRARIES)) -lfdt -lm

# $(1): flavour, which has <flavour>_CC, _CFLAGS and _PKG_CONFIG. $(2): the machine it is for.
define flavour
$(1)_OBJECTS := $(patsubst %.c,build/$(1)/%.o, \
	$(filter-out $(if $(filter aarch64%,$(2)),,%_neon.c),$(SHARED_SOURCES)))

build/$(1)/%.o: %.c scripts/make/programs.mk | $$($(1)_NEEDS)
	$$(call say,CC)
	@mkdir -p $$(@D)
	$(Q)$(CCACHE) $$($(1)_CC) $$(PROGRAM_CFLAGS) $$($(1)_CFLAGS) \
		$$(call library_cflags,$$($(1)_PKG_CONFIG)) -c -o $$@ $$<

build/$(1)/shared.a: $$($(1)_OBJECTS)
	@mkdir -p $$(@D)
	$(Q)rm -f $$@ && $(AR) qcsT $$@ $$^

-include $$(shell find build/$(1) -name '*.d' 2>/dev/null)
endef

# $(1): flavour. $(2): more flags.
define link
$(call say,LD)
@mkdir -p $(@D)
$(Q)$($(1)_CC) $($(1)_CFLAGS) $($(1)_LDFLAGS) -o $@ $^ $(2) $(call library_libs,$($(1)_PKG_CONFIG))
endef

HOST_MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)

host_CC = $(CC)
host_CFLAGS = $(CPPFLAGS) $(CFLAGS)
host_LDFLAGS = $(LDFLAGS)
host_PKG_CONFIG = $(PKG_CONFIG)
$(eval $(call flavour,host,$(HOST_MACHINE)))

asan_CC = $(CC)
asan_CFLAGS = $(SANITIZE)
asan_PKG_CONFIG = $(PKG_CONFIG)
$(eval $(call flavour,asan,$(HOST_MACHINE)))

fuzz_CC = clang
fuzz_CFLAGS = $(SANITIZE) -fsanitize=fuzzer-no-link
fuzz_PKG_CONFIG = $(PKG_CONFIG)
$(eval $(call flavour,fuzz,$(HOST_MACHINE)))

UNIT_TESTS := $(patsubst selftests/%.c,build/%,$(wildcard selftests/unit/*_test.c))
UNIT_HELPERS := $(filter-out %_test.c,$(wildcard selftests/unit/*.c))
FUZZERS := $(patsubst selftests/%.c,build/%,$(wildcard selftests/fuzz/*_fuzz.c))
FUZZ_HELPERS := $(filter-out %_fuzz.c,$(wildcard selftests/fuzz/*.c))
TOOLS := $(patsubst selftests/%.c,build/%,$(wildcard selftests/tools/*.c))

build/epdctl: build/host/userspace/epdctl/main.o build/host/shared.a
	$(call link,host)

build/tools/%: build/host/selftests/tools/%.o build/host/shared.a
	$(call link,host)

build/unit/%: build/asan/selftests/unit/%.o $(UNIT_HELPERS:%.c=build/asan/%.o) build/asan/shared.a
	$(call link,asan,-lcmocka)

build/fuzz/%_fuzz: build/fuzz/selftests/fuzz/%_fuzz.o $(FUZZ_HELPERS:%.c=build/fuzz/%.o) \
		build/fuzz/shared.a
	$(call link,fuzz,-fsanitize=fuzzer)

.PHONY: epdctl tools unit-tests fuzzers
epdctl: build/epdctl
tools: $(TOOLS)
unit-tests: $(UNIT_TESTS)
fuzzers: $(FUZZERS)
