# SPDX-License-Identifier: GPL-2.0
#
# Outside a kernel tree, these stand in for drivers/Kconfig.
export CONFIG_DRM_RAWPANEL ?= m
export CONFIG_DRM_RAWPANEL_SIM ?= m

obj-y += drivers/
