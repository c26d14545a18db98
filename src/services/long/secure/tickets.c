/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guest's calls of long services. One that must wait returns to its `syscall`, not past it,
 * with the SSC number of its ticket in a2. So the guest takes its interrupt, and its thread later
 * asks again without knowing that it does.
 *
 * Calls are served in order, by whichever caller has the core. No caller waits for another thread
 * to be scheduled, so a handler can call too, and priorities cannot be inverted.
 */
#include "monitor/leave.h"
#include "monitor/lifecycle.h"
#include "monitor/state.h"
#include "runner.h"

#define FIRST_TICKET (DUET_SSC_BASE + 0x30)
#define TICKETS      16

struct ticket {
    enum {
        FREE,
        QUEUED,
        SERVED,
    } state;
    struct ticket *next; /* in the queue */
    struct duet_long_call_ call;
    int32_t result;
};

/* The last has no number. It is for a call that finds no other, and must keep the core. */
static struct ticket tickets[TICKETS + 1];
static struct ticket *queue;

/* Returns false if the guest has an interrupt to take first. */
static bool serve_until(const struct ticket *wanted, bool may_park)
{
    while (wanted->state == QUEUED) {
        if (!duet_runner_run(&queue->call, may_park, &queue->result)) {
            return false;
        }
        queue->state = SERVED;
        queue = queue->next;
        if (wanted->state == QUEUED && may_park && duet_runner_guest_has_interrupt()) {
            return false;
        }
    }
    return true;
}

static int32_t redeem(uint32_t index)
{
    struct ticket *ticket = &tickets[index];
    bool may_park = index < TICKETS && !(duet_monitor.guest.ps & PS_INTLEVEL_MASK);

    if (!serve_until(ticket, may_park)) {
        SR_WRITE(SR_EPC(1), SR_READ(SR_EPC(1)) - SYSCALL_SIZE);
        return (int32_t)(FIRST_TICKET + index);
    }
    ticket->state = FREE;
    return ticket->result;
}

int32_t duet_long_service_call_(const struct duet_long_call_ *call)
{
    struct ticket **end = &queue;
    uint32_t index = 0;

    while (index < TICKETS && tickets[index].state != FREE) {
        index++;
    }
    while (*end) {
        end = &(*end)->next;
    }
    *end = &tickets[index];
    tickets[index].state = QUEUED;
    tickets[index].next = NULL;
    tickets[index].call = *call;
    return redeem(index);
}

/* The monitor calls this only with a number that it has an entry for. */
static int32_t resume(uint32_t number)
{
    uint32_t index = number - FIRST_TICKET;

    return tickets[index].state == FREE ? DUET_ERROR_PARAMETER : redeem(index);
}

#define ENTRY(n)     {FIRST_TICKET + (n), (void (*)(void))resume},
#define ENTRIES_4(n) ENTRY(n) ENTRY((n) + 1) ENTRY((n) + 2) ENTRY((n) + 3)

__attribute__((used, section(".duet_ssc"))) static const struct duet_ssc_entry entries[TICKETS] = {
    ENTRIES_4(0) ENTRIES_4(4) ENTRIES_4(8) ENTRIES_4(12)};

/* Calls that have not begun never do. */
void duet_long_services_finish(void)
{
    duet_runner_clear();
    queue = NULL;
    for (uint32_t index = 0; index <= TICKETS; index++) {
        tickets[index] = (struct ticket){FREE};
    }
}
