/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Thread-local variables. Each thread has a block of them above its stack. The runtime supplies
 * these functions to an image that has such a variable, and they are null in any other.
 */
#ifndef DUET_XTENSA_LOCALS_H
#define DUET_XTENSA_LOCALS_H

#include <stddef.h>

/* Lays the block out, and makes one for main() and one for the handlers. Once, at start-up. */
__attribute__((weak)) void duet_locals_start(void);

/*
 * Makes a block, with the variables' initial values, at the top of a new thread's stack. Returns
 * where it begins, and the stack now ends. Panics if it would leave too little.
 */
__attribute__((weak)) char *duet_locals_create(void *stack, size_t size);

#endif
