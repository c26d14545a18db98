/* SPDX-License-Identifier: Apache-2.0 */
/* The test plays the messaging unit, in RAM, with the offsets and bits of Linux's imx-mailbox. */
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/rpmsg_imx.h>
#include <duet/system.h>

#include "check.h"

#ifdef ULP
#define CHIP DUET_RPMSG_IMX8ULP
enum {
    TR = 0x200,
    RR = 0x280,
    TSR = 0x124,
    RSR = 0x12c,
    TCR = 0x120,
    RCR = 0x128,
    GCR = 0x114
};
enum {
    TE = 1,
    RF = 1,
    GIR = 1
};
#else
#define CHIP DUET_RPMSG_IMX8
enum {
    TR = 0,
    RR = 0x10,
    TSR = 0x20,
    RSR = 0x20,
    TCR = 0x24,
    RCR = 0x24,
    GCR = 0x24
};
enum {
    TE = 1 << 23,
    RF = 1 << 27,
    GIR = 1 << 19
};
#endif

#define UNIT(offset) unit[(offset) / 4]
#define NOTHING      0xdeadU
#define COUNT        2U

static volatile uint32_t unit[0x300 / 4];
static _Alignas(16) uint8_t window[DUET_RPMSG_MEMORY_SIZE(COUNT, 64U, 16U)];
static duet_rpmsg_imx_t imx;
static unsigned suspends;

static void suspend(duet_rpmsg_link_t *link)
{
    CHECK(link == &imx.driver.link);
    CHECK_EQ(UNIT(TR), NOTHING);
    suspends++;
}

/* Returns the word that the firmware sends in answer to an interrupt. */
static uint32_t interrupt(void)
{
    UNIT(TR) = NOTHING;
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    osDelay(1);
    return UNIT(TR);
}

static uint32_t answer_to(uint32_t word)
{
    UNIT(RR) = word;
    UNIT(RSR) |= RF;
    uint32_t answer = interrupt();
    UNIT(RSR) &= ~(uint32_t)RF;
    return answer;
}

static void start_rings_the_ready_doorbell(void)
{
    static uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
    static duet_rpmsg_imx_config_t config = {
        .link = {DUET_RPMSG_LAYOUT(window, COUNT, 64U, 16U), .memory_size = sizeof window,
                 .notes = notes},
        .chip = 2,
        .registers = (uintptr_t)unit,
        .line = DUET_IRQ_SOFTWARE,
        .share = 100,
        .suspend = suspend,
    };

    UNIT(TSR) = TE;
    CHECK_EQ(duet_rpmsg_imx_start(&imx, &config), DUET_RPMSG_ERROR_PARAMETER);
    CHECK_EQ(UNIT(GCR), 0);
    config.chip = CHIP;
    CHECK_EQ(duet_rpmsg_imx_start(&imx, &config), DUET_RPMSG_OK);
    CHECK((UNIT(GCR) & GIR) != 0 && (UNIT(RCR) & RF) != 0 && (UNIT(TCR) & TE) == 0);
}

static void kick_carries_the_notify_id(void)
{
    duet_rpmsg_link_t *link = &imx.driver.link;

    ((duet_rpmsg_table_t *)window)->device.ring[1].notify_id = 6;
    link->config->kick(link, 1);
    CHECK_EQ(UNIT(TR), 6);
}

static void suspend_and_resume_are_acknowledged(void)
{
    CHECK_EQ(answer_to(0), NOTHING);
    CHECK_EQ(answer_to(0xff11), 0xff12);
    CHECK_EQ(interrupt(), NOTHING);
    CHECK_EQ(answer_to(0xff13), 0xff14);
    CHECK_EQ(suspends, 1);
}

static void words_wait_for_a_full_mailbox(void)
{
    UNIT(TSR) = 0;
    imx.driver.link.config->kick(&imx.driver.link, 1);
    CHECK_EQ(answer_to(0xff11), NOTHING);
    CHECK((UNIT(TCR) & TE) != 0);
    UNIT(TSR) = TE;
    CHECK_EQ(interrupt(), 0xff12);
    CHECK_EQ(interrupt(), 6);
    CHECK((UNIT(TCR) & TE) == 0);
}

static void run_tests(void *argument)
{
    (void)argument;
    RUN(start_rings_the_ready_doorbell);
    RUN(kick_carries_the_notify_id);
    RUN(suspend_and_resume_are_acknowledged);
    RUN(words_wait_for_a_full_mailbox);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run_tests, NULL, NULL);
    return osKernelStart();
}
