/* SPDX-License-Identifier: Apache-2.0 */
/* What picolibc asks of its platform: standard streams, exit and locks. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/lock.h>
#include <unistd.h>

#include <duet/board.h>
#include <duet/system.h>

/* Weak, so that an image without threads does not link the kernel for the sake of malloc(). */
__attribute__((weak)) int duet_scheduler_lock(void);
__attribute__((weak)) uint32_t duet_scheduler_unlock(uint32_t result);

static int put(char c, FILE *stream)
{
    (void)stream;
    duet_board_putc(c);
    return (unsigned char)c;
}

static int get(FILE *stream)
{
    (void)stream;
    return _FDEV_EOF;
}

/* NOLINTNEXTLINE(cert-fio38-c,misc-non-copyable-objects): picolibc has the platform own it */
static FILE console = FDEV_SETUP_STREAM(put, get, NULL, _FDEV_SETUP_RW);

FILE *const stdin = &console;
FILE *const stdout = &console;
FILE *const stderr = &console;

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

/* Every lock of the library is the scheduler's lock, which nests. */
struct __lock {
    char unused;
} __lock___libc_recursive_mutex;

void __retarget_lock_acquire_recursive(_LOCK_T lock)
{
    (void)lock;
    if (duet_scheduler_lock) {
        duet_scheduler_lock();
    }
}

void __retarget_lock_release_recursive(_LOCK_T lock)
{
    (void)lock;
    if (duet_scheduler_unlock) {
        duet_scheduler_unlock(0);
    }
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
