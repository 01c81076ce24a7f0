# SPDX-License-Identifier: GPL-2.0
"""Kernels, guests and test runs. Documentation/testing.rst is the manual."""
