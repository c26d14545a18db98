/* SPDX-License-Identifier: Apache-2.0 */
/* A guest at its worst: it tries to keep the core, and then to read S-World's memory. */
#include <stdio.h>

#include <duet/board.h>
#include <duet/time.h>

int main(void)
{
    uint32_t start = duet_time_count(), old_ps;

    puts("masking every interrupt for 50 ms");
    __asm__ volatile("rsil %0, 15" : "=r"(old_ps));
    while (duet_time_count() - start < DUET_TIME_FROM_US(50000)) {
    }
    puts("reading secure memory");
    return *(volatile int *)DUET_RAM_BASE;
}
