/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A program of its own, since the report ends it. With LEAP the thread's stack pointer is past the
 * end when it gives way; otherwise it has been there and come back.
 */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/system.h>

static struct {
    uint64_t slack[256];
    uint64_t stack[128];
} memory;

static __attribute__((noinline)) void overrun(void)
{
    volatile uint8_t bytes[sizeof memory.stack + 64];
#ifdef LEAP
    bytes[sizeof bytes - 1] = 1;
    /* Using the result keeps the frame in place during the call. */
    bytes[sizeof bytes - 1] = (uint8_t)osDelay(bytes[sizeof bytes - 1]);
#else
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = 1;
    }
#endif
}

static void greedy(void *unused)
{
    (void)unused;
    osDelay(1);
    puts("within bounds");
    overrun();
#ifndef LEAP
    osDelay(1);
#endif
    duet_exit(0);
}

int main(void)
{
    const osThreadAttr_t attr = {
        .name = "greedy", .stack_mem = memory.stack, .stack_size = sizeof memory.stack};
    osKernelInitialize();
    osThreadNew(greedy, NULL, &attr);
    return osKernelStart();
}
