/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that masks interrupts in every way that it can, for ever. */
#include <stdint.h>

enum {
    PS_EXCM_AND_HIGHEST_LEVEL = 0x1f
};

int main(void)
{
    for (;;) {
        __asm__ volatile("wsr.ps %0; wsr.intenable %1; rsync"
                         :
                         : "r"(PS_EXCM_AND_HIGHEST_LEVEL), "r"(0));
        for (volatile uint32_t spins = 100; spins; spins--) {
        }
    }
}
