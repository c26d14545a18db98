/* SPDX-License-Identifier: Apache-2.0 */
/* Telling the guard when a secure timer is due, so that the guest cannot hold it back. */
#ifndef DUET_GUARD_H
#define DUET_GUARD_H

#include <stdint.h>

#include <duet/status.h>
#include <duet_board.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef DUET_WORLD_SECURE

/**
 * Announces that `line` will be raised when duet_time_count() reaches `count`, which is less than
 * 2^31 counts ahead. If the guest is masking then, it is preempted at once, and not at the guard's
 * next sample. Call it whenever you set a timer of your own; the board does so for the tick, the
 * alarm and the spare timer.
 *
 * A line has one announcement, which the next replaces and which lapses at its moment. One that
 * does not come true costs the guest a world switch, and nothing else.
 *
 * S-World, any context. Returns DUET_OK, DUET_ERROR_PARAMETER if the core has no such line, or
 * DUET_ERROR_DENIED if it is not S-World's.
 */
#ifndef DUET_TIME_COUNTER
__attribute__((error("duet_guard_expect() needs a board that defines DUET_TIME_COUNTER")))
#endif
int duet_guard_expect(uint32_t line, uint32_t count);

#else

/** Without a guest to guard against, it does nothing; so one driver serves every build. */
static inline int duet_guard_expect(uint32_t line, uint32_t count)
{
    (void)line;
    (void)count;
    return DUET_OK;
}

#endif

#ifdef __cplusplus
}
#endif

#endif
