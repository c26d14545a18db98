/* SPDX-License-Identifier: Apache-2.0 */
/* A program that never switches threads, and overruns the stack of main() into its own data. */
#include <stddef.h>

#include <duet/config.h>

int main(void)
{
    volatile char frame[DUET_MAIN_STACK_SIZE];

    for (size_t i = 0; i < sizeof frame; i++) {
        frame[i] = 0;
    }
    return frame[0];
}
