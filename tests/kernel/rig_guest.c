/* SPDX-License-Identifier: Apache-2.0 */
/* The alarm and the loss of the CPU in N-World, which has its host provide both. */
#include "host.h"
#include "suite.h"

const uint32_t alarm_return_instructions = 900;

static void (*volatile alarm_handler)(void);

static void on_alarm(void *unused)
{
    (void)unused;
    if (alarm_handler != NULL) {
        alarm_handler();
    }
}

void alarm_open(void (*handler)(void))
{
    alarm_handler = handler;
    host_tick(false); /* It would make the alarm late. */
    CHECK_EQ(duet_irq_attach(HOST_ALARM_LINE, on_alarm, NULL), DUET_OK);
    CHECK_EQ(duet_irq_enable(HOST_ALARM_LINE), DUET_OK);
}

void alarm_start(uint32_t counts)
{
    host_alarm(counts);
}

void alarm_close(void)
{
    alarm_handler = NULL;
    host_alarm(0);
    host_tick(true);
}

void withhold_cpu(uint32_t counts)
{
    CHECK_EQ(host_keep_cpu(counts), DUET_OK);
}
