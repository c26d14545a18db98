/* SPDX-License-Identifier: Apache-2.0 */
#include <stdio.h>

#include <duet/board.h>

#include "motor.h"

int main(void)
{
    static const int32_t gentle[] = {1000, 3000}, wild[] = {1000, 9000};

    printf("gentle: %d\n", (int)motor_follow(gentle, 2));
    printf("wild: %d\n", (int)motor_follow(wild, 2));
    printf("from secure memory: %d\n", (int)motor_follow((void *)DUET_RAM_BASE, 2));
    return 0;
}
