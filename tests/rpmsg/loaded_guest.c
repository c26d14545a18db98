/* SPDX-License-Identifier: Apache-2.0 */
/* Writes as many numbered lines as the test has asked for, and then idles or ends. */
#include <stdio.h>

#include <duet/system.h>

#include "loaded_guest.h"

int main(void)
{
    for (uint32_t line = 0; line < PLAN->lines; line++) {
        printf("%07u\n", (unsigned)line);
    }
    while (!PLAN->exits) {
        duet_sleep();
    }
    return PLAN->exit_code;
}
