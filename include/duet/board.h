/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The board. Its folder supplies core-isa.h, duet_board.h and the functions declared here.
 *
 * duet_board.h defines:
 *
 * DUET_MEMORY_MAP(REGION)  REGION(name, base, size, kind) for each region, in ascending order.
 *                          Each gives DUET_<name>_BASE and DUET_<name>_SIZE. ROM and RAM must
 *                          exist, and the image is entered at the start of ROM; for a guest also
 *                          GUEST_STORE and GUEST_RAM.
 * DUET_TIME_HZ             The rate of duet_time_count().
 * DUET_TIME_COUNTER        Optional: the address at which S-World reads that count. The guard needs
 *                          it to fire at deadlines; see <duet/guard.h>.
 * DUET_IRQ_TICK            The line of duet_board_tick_set(). In N-World, the line of a core timer
 *                          above level 1 stands for DUET_IRQ_GUEST_TIMER of <duet/core.h>.
 * DUET_IRQ_SOFTWARE        A line that this world may trigger.
 * DUET_IRQ_SOFTWARE_HIGH   Another, on a higher level if the core has one. Not in N-World.
 * DUET_IRQ_SPARE_TIMER     The line of the spare timer. Not in N-World.
 * DUET_IRQ_ALARM           The line of duet_alarm_set(), if there is an alarm. Not in N-World.
 * DUET_LATCHED_LINES       The mask of lines that duet_board_latch() drives, if any.
 * DUET_SECURE_SEGMENTS     The addresses that the hardware keeps from N-World; <duet/segments.h>.
 * DUET_CACHED_REGIONS      Optional; see <duet/cache.h>.
 * DUET_WINDOW_VECTORS      Where the core expects a windowed guest's window vectors, if anywhere.
 * DUET_RESOURCE_TABLE      Optional: where the host finds the section .resource_table.
 */
#ifndef DUET_BOARD_H
#define DUET_BOARD_H

#include <duet/core.h>
#include <duet_board.h>

#if defined DUET_WORLD_NORMAL && defined DUET_IRQ_GUEST_TIMER
#if ((DUET_TIMER_LINES_ & ~DUET_LOW_LINES) >> DUET_IRQ_TICK) & 1
#undef DUET_IRQ_TICK
#define DUET_IRQ_TICK DUET_IRQ_GUEST_TIMER
#endif
#endif

#ifdef __ASSEMBLER__

/* clang-format off */
#define DUET_REGION_SYMBOLS_(name, base, size, kind) \
    .set DUET_##name##_BASE, base; .set DUET_##name##_SIZE, size;
/* clang-format on */
DUET_MEMORY_MAP(DUET_REGION_SYMBOLS_)

#else

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <duet/time.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The kinds of region, without their DUET_REGION_ prefix in the map. */
typedef enum {
    DUET_REGION_SECURE_CODE,     /* read and execute */
    DUET_REGION_SECURE_DATA,     /* read and write */
    DUET_REGION_SECURE_DEVICE,   /* registers */
    DUET_REGION_NORMAL_CONSTANT, /* read */
    DUET_REGION_NORMAL_CODE,     /* read, write and execute */
    DUET_REGION_NORMAL_DATA,     /* read and write */
    DUET_REGION_NORMAL_DEVICE,   /* registers */
} duet_region_kind_t;

#define DUET_REGION_CONSTANTS_(name, base, size, kind) \
    DUET_##name##_BASE = (base), DUET_##name##_SIZE = (size),
enum {
    DUET_MEMORY_MAP(DUET_REGION_CONSTANTS_)
};

/** Reads a device register, after all earlier accesses. Any world, any context. */
static inline uint32_t duet_device_read(uintptr_t address)
{
    __asm__ volatile("memw" ::: "memory");
    return *(const volatile uint32_t *)address;
}

/** Writes a device register, in order with all other accesses. Any world, any context. */
static inline void duet_device_write(uintptr_t address, uint32_t value)
{
    __asm__ volatile("memw" ::: "memory");
    *(volatile uint32_t *)address = value;
    __asm__ volatile("memw" ::: "memory");
}

/*
 * ---- For applications. Any context; not in N-World. ----
 * None can fail. A board may leave any out, and an image that calls it then does not link.
 */

/** Raises DUET_IRQ_SPARE_TIMER `counts` (below 2^31) from now, until it is restarted or stopped. */
void duet_spare_timer_start(uint32_t counts);

/** Cancels the spare timer and lowers its line. */
void duet_spare_timer_stop(void);

/**
 * Raises DUET_IRQ_ALARM when duet_time_count() reaches `count`, at once if that was less than 2^31
 * counts ago, until it is set again or stopped. The ready-made schedules use the alarm.
 */
void duet_alarm_set(uint32_t count);

/** Cancels the alarm and lowers its line. */
void duet_alarm_stop(void);

/** Returns 32 bits from the secure random source. */
uint32_t duet_board_random(void);

/* ---- For Duet. Any context. A board also supplies the functions of <duet/time.h>. ---- */

/** Writes to this world's console, waiting for room. Any world. */
void duet_board_putc(char c);

/** Optional: the next byte from this world's console, or -1 if none is waiting. Any world. */
int duet_board_getc(void);

/** Powers off, or resets. Not in N-World. */
__attribute__((noreturn)) void duet_board_exit(int code);

/** Lowers DUET_IRQ_TICK and raises it when duet_time_count() equals `count`. Any world. */
void duet_board_tick_set(uint32_t count);

/** Drives one of DUET_LATCHED_LINES. Not in N-World. */
void duet_board_latch(uint32_t line, bool raised);

/** Resets the guest's peripherals, so that none holds a low interrupt. S-World. */
void duet_board_guest_reset(void);

#ifdef __cplusplus
}
#endif

#endif
#endif
