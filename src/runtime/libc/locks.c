/* SPDX-License-Identifier: Apache-2.0 */
/* What picolibc locks its heap and its streams with. Every lock nests. */
#include "locks.h"

#include <stdbool.h>

#include "kernel/core/guard.h"

/* Weak, so that an image without threads does not link the kernel for the sake of malloc(). */
#pragma weak duet_guard_enter
#pragma weak duet_guard_leave

struct __lock {
    struct duet_guard guard;
};

struct __lock __lock___libc_recursive_mutex, duet_console_lock;

/* For a stream of the application's own, whose functions may wait. */
static struct __lock no_lock;

static bool is_real(_LOCK_T lock)
{
    return duet_guard_enter && lock != &no_lock;
}

void __retarget_lock_acquire_recursive(_LOCK_T lock)
{
    if (is_real(lock)) {
        duet_guard_enter(&lock->guard);
    }
}

void __retarget_lock_release_recursive(_LOCK_T lock)
{
    if (is_real(lock)) {
        duet_guard_leave(&lock->guard);
    }
}

void __retarget_lock_init_recursive(_LOCK_T *lock)
{
    *lock = &no_lock;
}

void __retarget_lock_close_recursive(_LOCK_T lock)
{
    (void)lock;
}

void __retarget_lock_acquire(_LOCK_T lock)
{
    __retarget_lock_acquire_recursive(lock);
}

void __retarget_lock_release(_LOCK_T lock)
{
    __retarget_lock_release_recursive(lock);
}

void __retarget_lock_init(_LOCK_T *lock)
{
    *lock = &__lock___libc_recursive_mutex;
}

void __retarget_lock_close(_LOCK_T lock)
{
    (void)lock;
}
