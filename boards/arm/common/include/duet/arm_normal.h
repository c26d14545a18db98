/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Bare-metal N-World of an Arm main processor. main() starts with interrupts enabled, and its
 * result goes to S-World's exit hook. After a fault S-World starts it again from the beginning.
 */
#ifndef DUET_ARM_NORMAL_H
#define DUET_ARM_NORMAL_H

#include <stdint.h>

/* N-World, any context. How many times S-World has restarted this world. */
uint32_t duet_arm_restarts(void);

/* N-World, any context. Returns what S-World's call hook returns, or 0 if it has none. */
uint32_t duet_arm_call_secure(uint32_t request, uint32_t argument);

/*
 * N-World's main(), with duet_arm_lock() held. Sleeps until an interrupt comes, lets it be served,
 * and locks again. So a condition tested under the lock cannot change unseen before the sleep.
 */
void duet_arm_wait(void);

#endif
