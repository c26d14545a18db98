/* SPDX-License-Identifier: Apache-2.0 */
/* Three steps, for test_retained.py to cut. Exits with the number of earlier runs. */
#include "registers.h"

int main(void)
{
    uint32_t runs = duet_device_read(COUNTER(0));

    erase(0);
    settle();
    program(0, 0, 64);
    settle();
    duet_device_write(COUNTER(0), runs + 1);
    return (int)runs;
}
