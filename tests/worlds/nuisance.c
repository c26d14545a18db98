/* SPDX-License-Identifier: Apache-2.0 */
#include "nuisance.h"

#include <cmsis_os2.h>
#include <duet/irq.h>
#include <duet/system.h>
#include <duet_links.h>

static duet_rpmsg_endpoint_t endpoint;

static void ignore(duet_rpmsg_endpoint_t *to, duet_rpmsg_buffer_t *message)
{
    (void)to;
    (void)message;
}

static void do_nothing(void *argument)
{
    (void)argument;
}

static uint32_t mask(void)
{
    uint32_t ps;

    __asm__ volatile("rsil %0, 15" : "=r"(ps) : : "memory");
    return ps;
}

static void unmask_after(uint32_t counts, uint32_t ps)
{
    for (uint32_t start = duet_time_count(); duet_time_count() - start < counts;) {
    }
    __asm__ volatile("wsr.ps %0; rsync" : : "r"(ps) : "memory");
}

static void flood(uint32_t address)
{
    for (uint32_t n = 0; n < DUET_LINK_WORLDS_BUFFERS; n++) {
        duet_rpmsg_send_to(&endpoint, address, &n, sizeof n);
    }
}

static void cause(uint32_t nuisance)
{
    if (nuisance == SPINS_MASKED) {
        unmask_after(20000, mask());
    } else if (nuisance == CALLS) {
        work(SERVICE_LENGTH);
    } else if (nuisance == FLOODS) {
        flood(CALLBACK_ADDRESS);
    } else if (nuisance == FLOODS_MASKED) {
        uint32_t ps = mask();

        flood(CALLBACK_ADDRESS);
        unmask_after(20000, ps);
    } else if (nuisance == FLOODS_SERVER) {
        flood(SERVER_ADDRESS);
    } else if (nuisance == ONLY_RINGS) {
        duet_device_write(DUET_LINK_WORLDS_DOORBELL, 1);
    } else if (nuisance == YIELDS) {
        uint32_t lock = duet_irq_lock();

        duet_irq_trigger(LOW_LINE);
        duet_sleep();
        duet_irq_unlock(lock);
    } else if (nuisance == FORGES) {
        uint32_t lines;

        __asm__ volatile("rsr.intenable %0; or %0, %0, %1; wsr.intenable %0; wsr.intset %1"
                         : "=&r"(lines)
                         : "r"(DUET_MID_LINES & XCHAL_INTTYPE_MASK_SOFTWARE));
    } else if (nuisance == TRAPS) {
        __asm__ volatile("movi a2, 1; syscall" : : : "a2");
    } else {
        duet_exit(0);
    }
}

static void run(void *argument)
{
    (void)argument;
    for (;;) {
        stage.progress = stage.progress * 1664525U + 1013904223U;

        uint32_t random = stage.progress >> 8;
        uint32_t nuisance = stage.argument & 1U << random % NUISANCES;

        /* A restart takes long, so in a mixture it is rare. */
        if (nuisance && (nuisance != EXITS || stage.argument == EXITS || random % 17 == 0)) {
            cause(nuisance);
        }
    }
}

int main(void)
{
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    duet_irq_attach(LOW_LINE, do_nothing, NULL);
    duet_irq_enable(LOW_LINE);
    if (duet_link_open_worlds(&link) != DUET_RPMSG_OK ||
        duet_rpmsg_open(&endpoint, link, NULL, DUET_RPMSG_ANY, ignore, NULL) != DUET_RPMSG_OK) {
        duet_panic("the link did not open");
    }
    osThreadNew(run, NULL, NULL);
    return osKernelStart();
}
