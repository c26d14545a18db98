/* SPDX-License-Identifier: Apache-2.0 */
/* The plain kernel with the core to itself. */
MEMORY {
    CODE : ORIGIN = 0x40000000, LENGTH = 64K
    DATA : ORIGIN = 0x40100000, LENGTH = 64K
}
uart = 0x42000000;
exit_register = 0x42006000;

INCLUDE sections.ld
