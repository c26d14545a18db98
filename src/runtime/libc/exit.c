/* SPDX-License-Identifier: Apache-2.0 */
/* The ways in which the C library ends a program. */
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include <duet/system.h>

void _exit(int status)
{
    extern uint32_t duet_main_stack_limit[];

    /* A program without threads has no switch at which its stack would be checked. */
    if (duet_main_stack_limit[0] != (uintptr_t)duet_main_stack_limit) {
        duet_panic("stack overflow in thread \"main\"");
    }
    duet_exit(status);
}

void abort(void)
{
    duet_panic("abort() was called");
}
