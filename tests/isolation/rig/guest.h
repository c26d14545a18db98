/* SPDX-License-Identifier: Apache-2.0 */
/* The hostile guest's symbols, which the linker gives to S-World. guest/ describes each. */
#ifndef ISOLATION_GUEST_H
#define ISOLATION_GUEST_H

#include "state.h"

typedef const char routine_t[];

extern struct state guest_before, guest_after;
extern volatile uint32_t guest_rounds;
extern uint8_t guest_arena[]; /* free RAM, to the end of the guest's */

extern routine_t guest_start, guest_done, guest_on_interrupt, guest_on_exception, guest_spy;
extern routine_t guest_load, guest_load_byte, guest_store, guest_store_byte, guest_store_float;
extern routine_t guest_store_atomic, guest_jump, guest_syscall, guest_illegal, guest_divide;
extern routine_t guest_alloca, guest_use_fpu, guest_privileged, guest_break;
extern routine_t guest_syscall_then_trap, guest_trap, guest_with_ps, guest_step;
extern routine_t guest_return_by_rfe, guest_return_by_rfde, guest_return_by_xsr;
extern routine_t guest_return_by_rfi2, guest_return_by_rfi3, guest_return_by_rfi4;
extern routine_t guest_return_by_rfi5, guest_return_by_rfi6, guest_return_by_rfi7;
extern routine_t guest_move_vectors, guest_rewrite_mpu;
extern routine_t guest_wait, guest_spin, guest_spin_disabling, guest_sleep, guest_spin_calling;
extern routine_t guest_spin_faulting, guest_spin_interrupted, guest_spin_moving_time;
extern routine_t guest_spin_forging, guest_spin_ringing, guest_mask_briefly;
extern routine_t guest_spin_working, guest_skip_instruction, guest_dismiss_interrupt;
extern routine_t guest_halt, guest_recurse, guest_spill, guest_window_overflow;
extern routine_t guest_wait_then_trap, guest_report, guest_ambush, guest_ambush_later, guest_unmask;
extern routine_t guest_ring, guest_ring_and_unmask, guest_spin_in_sections, guest_spin_lurking;
extern routine_t guest_dawdle_interrupted;
extern routine_t guest_ring_then_report, guest_syscall_then_report, guest_call_late_then_wait;

#endif
