/* SPDX-License-Identifier: Apache-2.0 */
/* What code compiled with -fstack-protector needs. */
#include <stdint.h>

#include <duet/system.h>

/* Only S-World and single-OS have one, and not on every board. */
__attribute__((weak)) uint32_t duet_board_random(void);

/* String functions stop at these bytes, so an overflow through one cannot write them back. */
#define TERMINATORS 0xff0a0d00U

uintptr_t __stack_chk_guard = TERMINATORS;

/* It runs before the application's constructors, when no function that will return is active. */
__attribute__((constructor(101), no_stack_protector)) static void choose_guard(void)
{
    if (duet_board_random) {
        __stack_chk_guard = duet_board_random() << 8;
    }
}

__attribute__((noreturn)) void __stack_chk_fail(void)
{
    duet_panic("a buffer on the stack overflowed in the function at pc=0x%x",
               (uint32_t)__builtin_return_address(0));
}
