/* SPDX-License-Identifier: Apache-2.0 */
/* Runs guest.c twice. QEMU keeps nothing of the caches, so this notes when they are reclaimed. */
#include <string.h>

#include <cmsis_os2.h>
#include <duet/buffer.h>
#include <duet/monitor.h>
#include <duet/system.h>

#include "check.h"
#include "services.h"

/* R for a reclaim, S and E for the hook at a start and an end, c for the guest's calls. */
static char story[32];
static size_t length;

static void note(char event)
{
    if (length < sizeof story - 1 && (event != 'c' || story[length - 1] != 'c')) {
        story[length++] = event;
    }
}

/* The names are those of the linker's --wrap. */
void reclaim(void) __asm__("__real_duet_port_cache_reclaim");
void noted_reclaim(void) __asm__("__wrap_duet_port_cache_reclaim");

void noted_reclaim(void)
{
    note('R');
    reclaim();
}

DUET_SERVICE(copy, duet_guest_ptr_t to, duet_guest_ptr_t from, uint32_t size)
{
    char bytes[64];

    note('c');
    if (size > sizeof bytes || duet_copy_from_guest(bytes, from, size) != DUET_OK) {
        return DUET_ERROR_PARAMETER;
    }
    return duet_copy_to_guest(to, bytes, size);
}

static void hook(duet_guest_event_t event)
{
    note(event == DUET_GUEST_STARTING ? 'S' : 'E');
}
DUET_GUEST_HOOK(hook);

static void the_caches_are_taken_back_around_every_hook(void)
{
    for (int run = 0; run < 2; run++) {
        duet_guest_info_t guest;

        length = 0;
        duet_guest_start();
        CHECK_EQ(duet_call_ns(), DUET_NS_EXITED);
        duet_guest_inspect(&guest);
        CHECK_EQ(guest.last_end.exit_code, 0);
        CHECK_EQ(strcmp(story, "RRRSRcRER"), 0);
    }
}

static void lend(void *argument)
{
    (void)argument;
    RUN(the_caches_are_taken_back_around_every_hook);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(lend, NULL, NULL);
    return osKernelStart();
}
