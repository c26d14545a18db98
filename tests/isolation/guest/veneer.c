/* SPDX-License-Identifier: Apache-2.0 */
/* The instructions that <duet/ssc.h> gives a windowed compiler, between an entry and a retw. */
#define __XTENSA_WINDOWED_ABI__ 1
#include <duet/ssc.h>

#define TEXT(value)     #value
#define EXPANDED(value) TEXT(value)

/* clang-format off */
__asm__(".text; .balign 4; .global guest_veneer; guest_veneer:"
        ".byte 0x36, 0x41, 0x00;"
        "movi a2, " EXPANDED(DUET_SSC_USER) ";"
        DUET_SSC_INSTRUCTIONS_ ";"
        ".byte 0x90, 0x00, 0x00");
/* clang-format on */
