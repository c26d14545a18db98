/* SPDX-License-Identifier: Apache-2.0 */
/* What all of the kernel shares. */
#ifndef DUET_KERNEL_STATE_H
#define DUET_KERNEL_STATE_H

#include <cmsis_os2.h>

struct duet_kernel {
    osKernelState_t state;
    uint32_t protection; /* the lowest class that may lock or suspend the kernel */
    uint64_t now;        /* in ticks */
};

extern struct duet_kernel duet_kernel;

#endif
