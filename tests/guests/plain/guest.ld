/* SPDX-License-Identifier: Apache-2.0 */
/* The same objects as a guest. plain_host.c watches the word that stands for the exit register. */
MEMORY {
    CODE : ORIGIN = 0x60000020, LENGTH = 64K - 0x20
    DATA : ORIGIN = 0x60010000, LENGTH = 64K
}
uart = 0x63000000;
exit_register = 0x61000000;

INCLUDE sections.ld
