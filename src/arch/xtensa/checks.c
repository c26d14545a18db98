/* SPDX-License-Identifier: Apache-2.0 */
/* Fails the build if the core or the board lacks something that the port relies on. */
#include <duet/board.h>
#include <duet/config.h>

#include "world.h"

_Static_assert(XCHAL_HAVE_XEA2, "Duet needs exception architecture 2");
_Static_assert(!XCHAL_HAVE_BE, "Duet needs a little-endian core");
_Static_assert(XCHAL_HAVE_VECBASE, "Duet needs relocatable vectors");
_Static_assert(XCHAL_HAVE_NSA, "Duet needs the NSA option");
_Static_assert(XCHAL_HAVE_MUL32, "Duet needs the MUL32 option");
_Static_assert(XCHAL_EXCM_LEVEL == 3, "Duet needs an EXCM level of 3");

#define OWNED(line)                                                                              \
    _Static_assert(((OWN_LINES) >> (line)) & 1,                                                  \
                   #line " is not a line of this world: N-World has the low level, and S-World " \
                         "needs a level-triggered external line on a mid level")
OWNED(DUET_IRQ_TICK);
#ifdef DUET_IRQ_ALARM
OWNED(DUET_IRQ_ALARM);
#endif
#ifdef DUET_IRQ_SPARE_TIMER
OWNED(DUET_IRQ_SPARE_TIMER);
#endif
#ifdef DUET_IRQ_SOFTWARE
OWNED(DUET_IRQ_SOFTWARE);
#endif
#ifdef DUET_IRQ_SOFTWARE_HIGH
OWNED(DUET_IRQ_SOFTWARE_HIGH);
#endif

/* Each region closes the comparison that the one before it left open. */
/* clang-format off */
#define IN_ORDER(name, base, size, kind) \
    (base), "region " #name " overlaps the one before it, or is out of order"); \
    _Static_assert((base) + 0ULL + (size) <=
_Static_assert(0LL <= DUET_MEMORY_MAP(IN_ORDER) 0xffffffffULL, "the last region reaches 4 GiB");
/* clang-format on */

_Static_assert(DUET_ISR_STACK_SIZE % 16 == 0, "DUET_ISR_STACK_SIZE must be a multiple of 16");
_Static_assert(DUET_TIME_HZ % DUET_TICK_HZ == 0, "DUET_TICK_HZ must divide DUET_TIME_HZ");
