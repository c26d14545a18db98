/* SPDX-License-Identifier: Apache-2.0 */
/* What S-World does while the guest is inside a call. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/buffer.h>
#include <duet/irq.h>

#include "control.h"
#include "support.h"

#define TICK (DUET_TIME_HZ / 1000)

static volatile enum work work;
static osThreadId_t worker;
static uint32_t rounds;

static duet_guest_ptr_t flipped;
static uint32_t flip_mask, flips;

static uint32_t uneven(uint32_t least, uint32_t spread)
{
    static uint32_t state;

    state = state * 1664525 + 1013904223;
    return least + (state >> 8) % spread;
}

static void flip(void)
{
    uint32_t word = 0;

    duet_copy_from_guest(&word, flipped, sizeof word);
    word ^= flip_mask;
    duet_copy_to_guest(flipped, &word, sizeof word);
    flips++;
}

static void on_flip_timer(void *argument)
{
    (void)argument;
    flip();
    duet_spare_timer_start(uneven(300, 3000));
}

static void on_wake_timer(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    osThreadFlagsSet(worker, 1);
}

static void use_timer(void (*handler)(void *))
{
    CHECK_EQ(duet_irq_attach(DUET_IRQ_SPARE_TIMER, handler, NULL), DUET_OK);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
}

DUET_SERVICE(secure_flip, duet_guest_ptr_t word, uint32_t mask)
{
    duet_irq_disable(DUET_IRQ_SPARE_TIMER);
    if (flips % 2) {
        flip();
    }
    flipped = word;
    flip_mask = mask;
    if (mask) {
        use_timer(on_flip_timer);
        duet_spare_timer_start(1000);
    }
    return DUET_OK;
}

/* Ranks between the worker and the lender, and keeps the lender off the core for several ticks. */
static void hog(void *argument)
{
    (void)argument;
    while (work == KEEP_DEADLINES) {
        osDelay(17);

        uint32_t start = duet_time_count();

        while (duet_time_count() - start < 3 * TICK) {
        }
    }
}

/* In every tick it needs a key, the generator and the arena, and must be done within the tick. */
static void keep_deadlines(void)
{
    struct bytes message = text(JEFE_MESSAGE), expected = hex(JEFE_MAC);
    psa_key_id_t key = import(PSA_KEY_TYPE_HMAC, MACING, HMAC, text("Jefe"));
    uint32_t worst = 0;

    CHECK(osThreadNew(hog, NULL, NULL));
    osDelay(1);

    uint32_t tick = osKernelGetTickCount(), due = duet_time_count();

    for (; work; rounds++) {
        osDelayUntil(++tick);
        due += TICK;
        OK(psa_mac_verify(key, HMAC, IN(message), IN(expected)));
        OK(psa_destroy_key(generate(PSA_KEY_TYPE_AES, 128, 0, 0)));

        uint32_t response = duet_time_count() - due;

        worst = response > worst ? response : worst;
    }
    printf("%u periods, worst response %u\n", (unsigned)rounds, (unsigned)worst);
    CHECK(rounds > 100);
    CHECK(worst < TICK);
    OK(psa_destroy_key(key));
}

/* Lands on ever different instructions of the guest's calls, and holds a key in between. */
static void churn_keys(void)
{
    static struct bytes material, exported;
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_RAW_DATA, 0, PSA_KEY_USAGE_EXPORT, 0);
    psa_key_id_t key = 0;

    material = series(1, 1, 8);
    use_timer(on_wake_timer);
    for (; work; rounds++) {
        duet_spare_timer_start(uneven(300, 1500));
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        if (key) {
            OK(psa_export_key(key, OUT(exported)));
            CHECK(!memcmp(exported.data, material.data, material.size));
            OK(psa_destroy_key(key));
            key = 0;
        } else {
            OK(psa_import_key(&attributes, IN(material), &key));
        }
    }
    CHECK(rounds > 1000);
    OK(psa_destroy_key(key));
}

/* It signs inside the guest's signature. */
static void sign(void)
{
    static struct bytes signature;
    psa_key_id_t key = import(KEY_PAIR, SIGNING, RFC6979, hex(RFC6979_KEY));

    for (osDelay(20); work; rounds++, osDelay(100)) {
        OK(psa_sign_message(key, RFC6979, (const uint8_t *)"sample", 6, OUT(signature)));
        CHECK(same(signature, hex(RFC6979_SAMPLE)));
    }
    CHECK(rounds > 0);
    OK(psa_destroy_key(key));
}

static void run(void *argument)
{
    static void (*const jobs[])(void) = {NULL, keep_deadlines, churn_keys, sign};

    (void)argument;
    rounds = 0;
    jobs[work]();
}

DUET_SERVICE(secure_work, uint32_t wanted)
{
    static const osThreadAttr_t attributes = {
        .attr_bits = osThreadJoinable, .stack_size = 8192, .priority = osPriorityHigh};

    work = wanted;
    if (wanted == REST) {
        return osThreadJoin(worker);
    }
    osKernelLock();
    worker = osThreadNew(run, NULL, &attributes);
    osKernelUnlock();
    return worker ? DUET_OK : DUET_ERROR_NO_MEMORY;
}
