/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Copies the console to remoteproc's trace buffer, which Linux reads up to its first NUL. The last
 * byte stays NUL. Once the rest is full, new text replaces the oldest from the start again.
 */
#include <duet/cache.h>
#include <duet_links.h>
#include <duet_rpmsg_port.h>

#define LOG  ((volatile char *)DUET_LINK_ARM_LOG)
#define ROOM (DUET_LINK_ARM_LOG_SIZE - 1U)

/* Follows the newest text where older text comes after it. */
#define SEAM '\f'

/* The names are those of the linker's --wrap. */
void console_putc(char c) __asm__("__real_duet_board_putc");
void log_putc(char c) __asm__("__wrap_duet_board_putc");

static uint32_t next;

static void put(uint32_t at, char c)
{
    LOG[at] = c;
    duet_cache_clean(&LOG[at], 1);
}

/* After a crash the host keeps the log, and this run's text follows the last one's. */
__attribute__((constructor(101))) static void find_end(void)
{
    while (next < ROOM && LOG[next] != '\0' && LOG[next] != SEAM) {
        next++;
    }
    next %= ROOM;
    put(ROOM, '\0');
}

void log_putc(char c)
{
    console_putc(c);
    if (c == '\0' || c == SEAM) {
        return;
    }
    uintptr_t lock = duet_rpmsg_port_lock();
    put(next, c);
    next = next + 1 == ROOM ? 0 : next + 1;
    if (LOG[next] != '\0') {
        put(next, SEAM);
    }
    duet_rpmsg_port_unlock(lock);
}
