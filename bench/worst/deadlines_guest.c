/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that holds interrupts back for ever, in the way that it is told. */
#include "deadlines.h"

enum {
    PS_EXCM = 0x10
};

static void set_ps(uint32_t ps)
{
    __asm__ volatile("wsr.ps %0; rsync" : : "r"(ps));
}

static void disable_lines(void)
{
    __asm__ volatile("wsr.intenable %0; rsync" : : "r"(0));
}

/* Duet's runtime answers a system call of the guest's own with an error. */
static void trap(void)
{
    __asm__ volatile("movi a2, 1; syscall" : : : "a2");
}

int main(void)
{
    uint32_t way = WAY;

    set_ps(way == BY_LEVEL_3 ? 3 : way == BY_EXCM ? PS_EXCM : way == BY_INTENABLE ? 0 : 15);
    for (;;) {
        if (way >= BY_INTENABLE) {
            disable_lines();
        }
        if (way == BY_WAITI) {
            __asm__ volatile("waiti 15");
        } else if (way == BY_MASKED_CALLS) {
            do_nothing();
        } else if (way == BY_MASKED_TRAPS) {
            trap();
        }
    }
}
