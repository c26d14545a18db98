/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Interrupts. The API is the same in every world; what differs is which lines a world owns.
 *
 * Single-OS  Level 1 and the mid levels: those from 2 up to the core's XCHAL_EXCM_LEVEL.
 * S-World    The level-triggered external lines of the mid levels. The guest could forge or clear
 *            the software, edge and timer lines of those levels, so they are refused.
 * N-World    Level 1.
 *
 * Handlers are plain C functions. They run on the interrupt stack and nest by level; within one
 * level the line with the higher number goes first.
 *
 * Every function may be called from any context. Those that take a line return DUET_OK,
 * DUET_ERROR_PARAMETER if the core has no such line, or DUET_ERROR_DENIED if this world does not
 * own it.
 */
#ifndef DUET_IRQ_H
#define DUET_IRQ_H

#include <stdint.h>

#include <duet/status.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*duet_irq_handler_t)(void *argument);

/**
 * Sets a line's handler. Edge and triggered interrupts are cleared before it runs; a device's level
 * is for the handler to clear. DUET_ERROR_PARAMETER also if the handler is NULL.
 */
int duet_irq_attach(uint32_t line, duet_irq_handler_t handler, void *argument);

/** Lets a line interrupt. DUET_ERROR_PARAMETER also if it has no handler. */
int duet_irq_enable(uint32_t line);

/** Holds a line's interrupts back until it is enabled again. */
int duet_irq_disable(uint32_t line);

/** Raises a line. DUET_ERROR_PARAMETER also if software cannot raise it. */
int duet_irq_trigger(uint32_t line);

/**
 * Masks all of this world's interrupts and returns the state to give to duet_irq_unlock(). Locks
 * nest. Until the unlock the kernel treats the caller as a handler.
 */
uint32_t duet_irq_lock(void);

/** Ends a lock. Whatever the state, it never unmasks low interrupts in S-World. */
void duet_irq_unlock(uint32_t state);

#ifdef __cplusplus
}
#endif

#endif
