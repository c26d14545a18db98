/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that must find nothing, and leaves all that it can. */
#include <check.h>

#include "unit.h"

int main(void)
{
    uint32_t permission, pins;

    __asm__ volatile("xsr.cpenable %0; rsync; rur.expstate %1"
                     : "=r"(permission), "=r"(pins)
                     : "0"(0xff));
    CHECK_EQ(permission & 0x06, 0); /* as this image declares neither coprocessor */
    CHECK_EQ(pins, 0);              /* which the board's own macro wipes */
    CHECK(unit_holds(0));
    unit_fill(0x01d60001);
    __asm__ volatile("wur.expstate %0" : : "r"(0x55));
    return check_finish();
}
