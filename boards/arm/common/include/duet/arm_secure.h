/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World of an Arm main processor. Its main(), with interrupts masked, prepares the application
 * and then gives the processor to N-World for good. From there on S-World runs in the doorbell
 * handler and in the hooks below. These preempt N-World whatever it masks, and never preempt one
 * another.
 */
#ifndef DUET_ARM_SECURE_H
#define DUET_ARM_SECURE_H

#include <stdbool.h>
#include <stdint.h>

#define DUET_ARM_TICK_HZ 1000U

typedef struct {
    bool denied;      /* N-World touched something that is not its own. */
    uint32_t address; /* What it touched; 0 if it is not known. */
    uint32_t pc;      /* 0 if it is not known. */
} duet_arm_fault_t;

/* Any hook may be NULL. Their arguments come from N-World and are not to be trusted. */
typedef struct {
    void (*tick)(void);
    /* Afterwards a bare-metal N-World is restarted, and Linux is handed an external abort. */
    void (*fault)(const duet_arm_fault_t *fault);
    /* Answers duet_arm_call_secure(). */
    uint32_t (*call)(uint32_t request, uint32_t argument);
    /* N-World has ended and will not run again. Without this hook the system is switched off. */
    void (*exit)(uint32_t status);
} duet_arm_hooks_t;

/* S-World, from main(). Enables interrupts and starts N-World. The hooks are not copied. */
_Noreturn void duet_arm_run_normal(const duet_arm_hooks_t *hooks);

/* S-World, any context. Ends the run; a status above 255 is reported as 255. */
_Noreturn void duet_arm_power_off(uint32_t status);

#endif
