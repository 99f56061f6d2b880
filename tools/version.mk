# SPDX-License-Identifier: GPL-2.0
# The project's version stands in the first line of debian/changelog alone.

changelog := $(dir $(lastword $(MAKEFILE_LIST)))../debian/changelog
CFA634_VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' $(changelog))
