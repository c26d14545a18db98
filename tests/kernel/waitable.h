/* SPDX-License-Identifier: Apache-2.0 */
/* Everything that threads can queue for, behind one interface. Each holds at most one item. */
#ifndef TESTS_KERNEL_WAITABLE_H
#define TESTS_KERNEL_WAITABLE_H

#include <stdbool.h>
#include <stdint.h>

#include <cmsis_os2.h>

struct waitable {
    const char *title;
    void *(*make)(void); /* with nothing to take */
    osStatus_t (*take)(uint32_t timeout);
    osStatus_t (*give)(void);
    osStatus_t (*destroy)(void *id);
    bool from_isr;
};

#define WAITABLES 6
extern const struct waitable waitables[WAITABLES];

/* The kind under test, and the object that take() and give() work on. */
extern const struct waitable *waitable;
extern void *waitable_id;

/* How take() reports a failure: osMemoryPoolAlloc() does not say why. */
osStatus_t waitable_failure(osStatus_t status);

#endif
