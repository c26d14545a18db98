/* SPDX-License-Identifier: Apache-2.0 */
/* Lets one thread construct a function's static variable while any others wait for it. */
#include <cmsis_os2.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"

/* The compiler gives each such variable eight bytes, and tests the first itself. */
struct once {
    uint8_t is_done;
    const struct duet_context *builder;
};

/* Returns whether the caller is to construct the variable. */
int __cxa_guard_acquire(struct once *once)
{
    for (;;) {
        uint32_t ps = duet_port_lock();
        const struct duet_context *builder = once->builder;
        bool is_done = once->is_done;

        if (!is_done && !builder) {
            once->builder = duet_cpu.current;
        }
        duet_port_unlock(ps);
        if (is_done || !builder) {
            return !is_done;
        }
        /* A constructor may itself wait, so no lock is held while it runs. */
        if (builder == duet_cpu.current || osDelay(1) != osOK) {
            duet_panic("a function's static variable is needed while it is being constructed, by "
                       "code that cannot wait for that");
        }
    }
}

void __cxa_guard_release(struct once *once)
{
    once->is_done = true;
}
