/* SPDX-License-Identifier: Apache-2.0 */
/* XS rings for AS, which has not started yet, and is silent from then on. */
#include <stdint.h>
#include <stdio.h>

#define AS_DOORBELL 0x42004000U

int main(void)
{
    *(volatile uint32_t *)AS_DOORBELL = 1;
    puts("rang");
    for (;;) {
    }
}
