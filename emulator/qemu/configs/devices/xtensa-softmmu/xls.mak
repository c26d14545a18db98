# SPDX-License-Identifier: GPL-2.0-or-later
# QEMU's Xtensa target does not link without semihosting. The xls core never calls it.
CONFIG_SEMIHOSTING=y
CONFIG_XTENSA_XLS_VIRT=y
