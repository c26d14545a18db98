/* SPDX-License-Identifier: Apache-2.0 */
/* This image's landmarks. */
#include <duet/kernel.h>

#include "arch/xtensa/port.h"
#include "wreck.h"

/* An image without a kernel has no list of threads. */
extern struct duet_link duet_threads __attribute__((weak));

extern char duet_code_start[], duet_code_end[];

const struct duet_landmarks duet_landmarks __attribute__((section(".rodata.duet_landmarks"))) = {
    .version = DUET_LANDMARKS_V1,
    .code_start = (uintptr_t)duet_code_start,
    .code_end = (uintptr_t)duet_code_end,
    .running = (uintptr_t)&duet_cpu.current,
    .threads = (uintptr_t)&duet_threads,
    .name = offsetof(struct duet_context, object.name),
    .limit = offsetof(struct duet_context, limit),
    .stack = offsetof(duet_thread_cb_t, stack),
    .link = offsetof(struct duet_context, object.listed),
};
