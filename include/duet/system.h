/* SPDX-License-Identifier: Apache-2.0 */
/* Ending the program, and what the core does when there is nothing to do. */
#ifndef DUET_SYSTEM_H
#define DUET_SYSTEM_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The exit code after a fault, a stack overflow or duet_panic(). A guest crashes instead. */
#define DUET_EXIT_PANIC 70

/**
 * Ends this world's program at once, without the C library's exit handlers. In N-World only the
 * guest ends, and S-World learns the code; otherwise the board powers off. Any world, any context.
 */
__attribute__((noreturn)) void duet_exit(int code);

/**
 * Masks this world's interrupts, prints one line and ends the program. In N-World that counts as a
 * crash of the guest. The format knows only %s, %u and %x (eight digits). Any world, any context.
 */
__attribute__((noreturn)) void duet_panic(const char *format, ...);

/**
 * Sleeps until an interrupt has been served. In N-World it gives the core back to S-World and may
 * return earlier. Any world; from a thread with interrupts unlocked.
 */
void duet_sleep(void);

/**
 * The kernel calls this over and over while no thread is ready. The default calls duet_sleep();
 * define your own for tickless idle. It cannot wait for kernel objects. Any world.
 */
void duet_idle(void);

#ifdef __cplusplus
}
#endif

#endif
