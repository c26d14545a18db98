/* SPDX-License-Identifier: Apache-2.0 */
/* The guest of docs/services.md. */
#include <stdio.h>

#include <duet/board.h>

#include "calibration.h"

int main(void)
{
    static int16_t samples[40] = {[0] = 1, [39] = 32760};
    int total = calibrate(samples, 40);

    printf("%d corrected: %d ... %d\n", total, samples[0], samples[39]);
    printf("secure RAM: %d\n", (int)calibrate((void *)DUET_RAM_BASE, 40));
    printf("too many: %d\n", (int)calibrate(samples, 0x80000000));
    return 0;
}
