/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The addresses that the hardware keeps from N-World. The board's duet_board.h defines either
 *
 * DUET_SECURE_SEGMENTS(SEGMENT)  SEGMENT(base, size) for each, in ascending order; or
 * DUET_SECURE_BASE, _SIZE        for a single one, from which this header makes that list.
 */
#ifndef DUET_SEGMENTS_H
#define DUET_SEGMENTS_H

#include <duet/board.h>

#ifndef DUET_SECURE_SEGMENTS
#if !defined(DUET_SECURE_BASE) || !defined(DUET_SECURE_SIZE)
#error "duet_board.h must define DUET_SECURE_SEGMENTS, or DUET_SECURE_BASE and DUET_SECURE_SIZE"
#endif
#define DUET_SECURE_SEGMENTS(SEGMENT) SEGMENT(DUET_SECURE_BASE, DUET_SECURE_SIZE)
#elif defined(DUET_SECURE_BASE) || defined(DUET_SECURE_SIZE)
#error "duet_board.h defines both DUET_SECURE_SEGMENTS and DUET_SECURE_BASE or DUET_SECURE_SIZE"
#endif

#ifndef __ASSEMBLER__

/** Whether `address` lies in a secure segment. Any world, any context. */
static inline bool duet_address_is_secure(uint32_t address)
{
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a term of a longer expression */
#define DUET_SEGMENT_HOLDS_(base, size) || address - (uint32_t)(base) < (uint32_t)(size)
    return false DUET_SECURE_SEGMENTS(DUET_SEGMENT_HOLDS_);
#undef DUET_SEGMENT_HOLDS_
}

#endif
#endif
