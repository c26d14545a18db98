/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A small preemptive kernel for a plain Xtensa core, in either ABI. It knows nothing of Duet or of
 * Secure Mode: it sets VECBASE, writes all of INTENABLE, masks up to the EXCM level and idles in
 * waiti. Only its linker script says where it runs. For C and assembly.
 */
#ifndef PLAIN_KERNEL_H
#define PLAIN_KERNEL_H

#define EXCM_LEVEL 3
#define PS_EXCM    0x10
#define PS_UM      0x20

#ifdef __XTENSA_WINDOWED_ABI__
#define PS_ABI 0x40000 /* WOE */
#else
#define PS_ABI 0
#endif

/* What an exception saves on a task's stack, in words. The top is left for spilled windows. */
#define FRAME_A      0
#define FRAME_PC     16
#define FRAME_PS     17
#define FRAME_SAR    18
#define FRAME_LOOP   19
#define FRAME_VECTOR 22 /* PS_UM if it came through the user vector, else 0 */
#define FRAME_WORDS  28

#ifndef __ASSEMBLER__

#include <stdint.h>

extern volatile uint32_t kernel_ticks, kernel_naps;

void kernel_add_task(void (*entry)(void));
__attribute__((noreturn)) void kernel_start(void);

void kernel_sleep(uint32_t ticks);
void kernel_take(volatile uint32_t *semaphore);
void kernel_give(volatile uint32_t *semaphore);

uint32_t kernel_lock(void);
void kernel_unlock(uint32_t ps);

/* The application supplies this. */
__attribute__((noreturn)) void kernel_panic(const char *reason);

#endif
#endif
