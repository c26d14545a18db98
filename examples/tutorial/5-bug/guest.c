/* SPDX-License-Identifier: Apache-2.0 */
/* This guest has a bug, on purpose. The tutorial finds it with GDB. */
#include <stdio.h>

#include "motor.h"

int main(void)
{
    static const int32_t speeds[] = {1000, 2000, 3000};
    int32_t status = motor_follow(speeds, sizeof speeds);

    puts(status == DUET_OK ? "accepted" : "refused");
    return 0;
}
