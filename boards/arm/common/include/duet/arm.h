/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What an Arm main processor's board offers to bare-metal code in either of its worlds. Each world
 * has its own console, doorbell and shared region behind the same names, so one source file serves
 * both worlds and both boards. Nothing here can fail.
 */
#ifndef DUET_ARM_H
#define DUET_ARM_H

#include <stdint.h>

/* Any context. Knows %s, %d, %u and %x, with an optional width that may begin with 0. */
__attribute__((format(printf, 1, 2))) void duet_arm_print(const char *format, ...);

/* Any context. The processor's name. */
const char *duet_arm_name(void);

/* From main(), once. The handler runs in interrupt context; kicks may merge or be spurious. */
void duet_arm_doorbell_attach(void (*handler)(void));

/* Any context. Interrupts the same world of the Xtensa, after all earlier stores. */
void duet_arm_doorbell_ring(void);

/* Any context. Has the handler run as if the Xtensa had rung. */
void duet_arm_doorbell_pend(void);

/* Any context. Masks this world's interrupts; pairs nest. N-World cannot mask S-World's. */
uint32_t duet_arm_lock(void);
void duet_arm_unlock(uint32_t state);

#endif
