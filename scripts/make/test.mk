# SPDX-License-Identifier: GPL-2.0
#
# Each of these installs the Debian packages that it lacks.

.PHONY: demo test test-full test-long lint bench planted
demo:
	$(Q)$(TESTBED) demo $${IMAGE:+-- "$$IMAGE"}

test:
	$(Q)scripts/run-tests --tier quick

# TIER=full or TIER=debug runs one part of what this adds to 'make test'.
TIER := all
test-full:
	$(Q)scripts/run-tests --tier $(TIER)

test-long:
	$(Q)scripts/run-tests --tier long

lint:
	$(Q)scripts/lint $(FILES)

bench:
	$(Q)$(TESTBED) bench

# FAULTS=word picks some.
planted:
	$(Q)$(TESTBED) planted $(FAULTS)
