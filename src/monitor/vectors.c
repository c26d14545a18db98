/* SPDX-License-Identifier: Apache-2.0 */
#include "vectors.h"

#include "range.h"
#include "state.h"

/* Without window vectors to fix it, the first base that leaves room for the image's header. */
#ifdef DUET_WINDOW_VECTORS
#define GUEST_VECBASE DUET_WINDOW_VECTORS
#else
#define GUEST_VECBASE (DUET_GUEST_RAM_BASE + 0x400)
#endif

/* Where the core's own vectors are fixed, a guest's follow the most common layout. */
#if XCHAL_HAVE_VECBASE
#define KERNEL_OFFSET XCHAL_KERNEL_VECOFS
#define USER_OFFSET   XCHAL_USER_VECOFS
#else
#define KERNEL_OFFSET 0x300
#define USER_OFFSET   0x340
#endif

/* `wsr.excsave1 aN` or `xsr.excsave1 aN`, with N masked out: how most vectors free a register. */
enum {
    WITHOUT_REGISTER = 0xffff0f,
    WSR_EXCSAVE1 = 0x13d100,
    XSR_EXCSAVE1 = 0x61d100,
};

static uint32_t kernel_exception_vector, user_exception_vector;

static bool is_guest_code(uint32_t address)
{
    return duet_range_contains(DUET_GUEST_RAM_BASE, DUET_GUEST_RAM_SIZE, address, 1);
}

static uint32_t word_at(uint32_t address)
{
    return is_guest_code(address) ? *(const uint32_t *)(uintptr_t)address : 0;
}

/*
 * A plain core's vectors lie at fixed offsets from VECBASE, and its window vectors at the start.
 * The guest's own write to VECBASE goes unseen, and one without vectors may have any code there.
 * So the address counts only if it begins as vectors do, or follows the padding of the slot before.
 * A wrong guess can harm only the guest.
 */
static uint32_t usual_vector(uint32_t offset)
{
    uint32_t address = GUEST_VECBASE + offset;
    uint32_t code = word_at(address);
    uint32_t first = code & WITHOUT_REGISTER;
    /* One literal may lie between. */
    bool follows_padding = !word_at(address - 4) || !word_at(address - 8);

    if (code && (first == WSR_EXCSAVE1 || first == XSR_EXCSAVE1 || follows_padding)) {
        return address;
    }
    return DUET_NO_VECTOR;
}

void duet_vectors_reset(void)
{
    kernel_exception_vector = usual_vector(KERNEL_OFFSET);
    user_exception_vector = usual_vector(USER_OFFSET);
    duet_monitor.kernel_interrupt_vector = kernel_exception_vector;
    duet_monitor.user_interrupt_vector = user_exception_vector;
}

int duet_vectors_set(uint32_t interrupt, uint32_t exception)
{
    if (!is_guest_code(interrupt) || !is_guest_code(exception)) {
        return DUET_ERROR_DENIED;
    }
    duet_monitor.kernel_interrupt_vector = duet_monitor.user_interrupt_vector = interrupt;
    kernel_exception_vector = user_exception_vector = exception;
    return DUET_OK;
}

uint32_t duet_vector_for(uint32_t cause, uint32_t ps)
{
    if (cause == CAUSE_LEVEL1_INTERRUPT) {
        return ps & PS_UM ? duet_monitor.user_interrupt_vector
                          : duet_monitor.kernel_interrupt_vector;
    }
    return ps & PS_UM ? user_exception_vector : kernel_exception_vector;
}
