/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's own use of PSA, where things go wrong. */
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/config.h>
#include <duet/irq.h>
#include <duet/services/crypto.h>
#include <duet/system.h>

#include "support.h"

__typeof__(duet_board_random) __real_duet_board_random, __wrap_duet_board_random;

static bool stuck;
static unsigned words;

uint32_t __wrap_duet_board_random(void)
{
    words++;
    return stuck ? 0x12345678 : __real_duet_board_random();
}

static void stuck_source_gives_no_random_numbers(void)
{
    uint8_t byte;

    stuck = true;
    OK(psa_crypto_init());
    CHECK_EQ(psa_generate_random(&byte, 1), PSA_ERROR_INSUFFICIENT_ENTROPY);
    stuck = false;
    OK(psa_generate_random(&byte, 1));
}

static void generator_stops_when_it_cannot_reseed(void)
{
    unsigned before = words, requests = 0;
    uint8_t byte;

    stuck = true;
    while (requests <= 10000 && psa_generate_random(&byte, 1) == PSA_SUCCESS) {
        requests++;
    }
    CHECK(words > before);
    CHECK_EQ(psa_generate_random(&byte, 1), PSA_ERROR_INSUFFICIENT_ENTROPY);
    stuck = false;
    OK(psa_generate_random(&byte, 1));
}

static void full_arena_is_an_error_and_frees_whole(void)
{
    static uint8_t material[8000];
    psa_key_attributes_t raw = describe(PSA_KEY_TYPE_RAW_DATA, 0, 0, 0);
    psa_key_id_t keys[DUET_CRYPTO_ARENA_SIZE / 1000 + 1] = {0};
    size_t count = 0;

    while (count < DUET_CRYPTO_ARENA_SIZE / 1000) {
        OK(psa_import_key(&raw, material, 1000, &keys[count++]));
    }
    CHECK_EQ(psa_import_key(&raw, material, 1000, &keys[count]), PSA_ERROR_INSUFFICIENT_MEMORY);
    /* Every other one first, so that blocks must merge on both sides. */
    for (size_t i = 0; i < count; i += 2) {
        OK(psa_destroy_key(keys[i]));
    }
    CHECK_EQ(psa_import_key(&raw, material, 2000, &keys[0]), PSA_ERROR_INSUFFICIENT_MEMORY);
    for (size_t i = 1; i < count; i += 2) {
        OK(psa_destroy_key(keys[i]));
    }
    OK(psa_import_key(&raw, material, sizeof material, &keys[0]));
    OK(psa_import_key(&raw, material, sizeof material, &keys[1]));
}

static void in_isr(void *argument)
{
    uint8_t byte;

    (void)argument;
    CHECK_EQ(psa_generate_random(&byte, 1), PSA_ERROR_BAD_STATE);
    CHECK_EQ(psa_destroy_key(1), PSA_ERROR_SERVICE_FAILURE);
    CHECK_EQ(duet_crypto_revoke(1), PSA_ERROR_BAD_STATE);
}

static void isr_is_refused(void)
{
    duet_irq_attach(DUET_IRQ_SOFTWARE, in_isr, NULL);
    duet_irq_enable(DUET_IRQ_SOFTWARE);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    osDelay(1);
}

static void run(void *argument)
{
    (void)argument;
    RUN(stuck_source_gives_no_random_numbers);
    RUN(generator_stops_when_it_cannot_reseed);
    RUN(full_arena_is_an_error_and_frees_whole);
    RUN(isr_is_refused);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, &(osThreadAttr_t){.stack_size = 4096});
    return osKernelStart();
}
