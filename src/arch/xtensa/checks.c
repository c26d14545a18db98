/* SPDX-License-Identifier: Apache-2.0 */
/* Fails the build if the core or the board lacks something that the port relies on. */
#include <duet/board.h>
#include <duet/config.h>

#include "core_checks.h"
#include "instruction_memory.h"
#include "vectors.h"
#include "world.h"

#if defined DUET_WORLD_NORMAL && !defined DUET_IRQ_GUEST_TIMER
_Static_assert(!((DUET_TIMER_LINES_ >> DUET_IRQ_TICK) & 1),
               "the core has no timer on level 1, and no software line on level 1 to relay one to: "
               "give the guest a peripheral timer as DUET_IRQ_TICK");
#endif
#if defined DUET_WORLD_NORMAL && DUET_GUEST_TIMER_IS_RELAYED && defined DUET_IRQ_SOFTWARE
_Static_assert(DUET_IRQ_SOFTWARE != DUET_IRQ_GUEST_TIMER,
               "the timer of the guest is relayed to the line of DUET_IRQ_SOFTWARE: choose another "
               "line for that, or none");
#endif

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

#define HOLDS_NO_DATA(name, base, size, kind)                                                \
    _Static_assert(                                                                          \
        DUET_REGION_##kind == DUET_REGION_SECURE_CODE || !IN_INSTRUCTION_MEMORY(base, size), \
        "region " #name                                                                      \
        " is in instruction memory, which allows only 32-bit access and so cannot hold data");
DUET_MEMORY_MAP(HOLDS_NO_DATA)

#ifdef XCHAL_HAVE_IMEM_LOADSTORE
_Static_assert(XCHAL_HAVE_IMEM_LOADSTORE ||
                   !IN_INSTRUCTION_MEMORY(DUET_ROM_BASE + 0U, DUET_ROM_SIZE),
               "region ROM is in instruction memory that allows no loads, so start-up could not "
               "copy initial values from it");
#endif

#ifndef DUET_WORLD_NORMAL
/* The reset vector and the vectors' literals come first. */
#define FITS_IN_ROM(address) \
    ((address) >= DUET_ROM_BASE + 16U && (address) - (DUET_ROM_BASE + 0U) < DUET_ROM_SIZE)
#if !XCHAL_HAVE_VECBASE
_Static_assert(FITS_IN_ROM(FIRST_VECTOR_AT) && FITS_IN_ROM(LAST_VECTOR_AT),
               "the vectors are fixed, and region ROM must hold them, after 16 bytes of its own");
#endif
#if HAS_MEMORY_ERROR_VECTOR
_Static_assert(FITS_IN_ROM(XCHAL_MEMERROR_VECTOR_VADDR) &&
                   (XCHAL_HAVE_VECBASE || XCHAL_MEMERROR_VECTOR_VADDR < FIRST_VECTOR_AT),
               "region ROM must hold the memory-error vector, ahead of any other fixed vector");
#endif
#endif

_Static_assert(DUET_ISR_STACK_SIZE % 16 == 0, "DUET_ISR_STACK_SIZE must be a multiple of 16");
_Static_assert(DUET_TIME_HZ % DUET_TICK_HZ == 0, "DUET_TICK_HZ must divide DUET_TIME_HZ");
