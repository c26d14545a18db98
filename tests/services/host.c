/* SPDX-License-Identifier: Apache-2.0 */
/* The secure image of most tests. It fails if the guest or a check of its own does. */
#include <duet/board.h>
#include <duet/buffer.h>
#include <duet/config.h>
#include <duet/schedule.h>
#include <duet/services/crypto.h>
#include <duet/system.h>

#include "control.h"
#include "support.h"

DUET_SERVICE(secure_import, uint32_t type, uint32_t usage, uint32_t algorithm,
             duet_guest_ptr_t data, uint32_t size)
{
    psa_key_attributes_t attributes = describe((psa_key_type_t)type, 0, usage, algorithm);
    static uint8_t material[64];
    psa_key_id_t key = 0;

    if (CHECK(size <= sizeof material) && CHECK(!duet_copy_from_guest(material, data, size))) {
        OK(psa_import_key(&attributes, material, size, &key));
    }
    memset(material, 0, sizeof material);
    return (int32_t)key;
}

DUET_SERVICE(secure_store, uint32_t id)
{
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_HMAC, 256, MACING, HMAC);
    psa_key_id_t key;

    psa_set_key_id(&attributes, id);
    return psa_generate_key(&attributes, &key);
}

DUET_SERVICE(secure_destroy, uint32_t key)
{
    return psa_destroy_key(key);
}

DUET_SERVICE(secure_grant, uint32_t id, uint32_t key, uint32_t usage, uint32_t algorithm)
{
    return duet_crypto_grant(id, key, usage, algorithm);
}

DUET_SERVICE(secure_revoke, uint32_t id)
{
    return duet_crypto_revoke(id);
}

static void revoke(void *id)
{
    uint32_t before = duet_time_count();

    OK(duet_crypto_revoke((uintptr_t)id));
    CHECK(duet_time_count() - before < DUET_TIME_FROM_US(1000));
}

DUET_SERVICE(secure_revoke_later, uint32_t id, uint32_t ticks)
{
    return osTimerStart(osTimerNew(revoke, osTimerOnce, (void *)(uintptr_t)id, NULL), ticks);
}

DUET_SERVICE(secure_use_quota)
{
    static struct bytes signature;
    psa_key_id_t keys[DUET_CRYPTO_SECURE_KEYS] = {generate(KEY_PAIR, 256, SIGNING, ECDSA)};

    for (size_t i = 1; i < DUET_CRYPTO_SECURE_KEYS; i++) {
        keys[i] = generate(PSA_KEY_TYPE_HMAC, 2048, MACING, HMAC);
    }
    OK(psa_sign_message(keys[0], ECDSA, NULL, 0, OUT(signature)));
    for (size_t i = 0; i < DUET_CRYPTO_SECURE_KEYS; i++) {
        OK(psa_destroy_key(keys[i]));
    }

    /* These fit only if nothing of the guest's is in the secure arena. */
    for (size_t i = 0; i < 4; i++) {
        keys[i] = generate(PSA_KEY_TYPE_RAW_DATA, 8 * (DUET_CRYPTO_ARENA_SIZE / 4 - 8), 0, 0);
    }
    for (size_t i = 0; i < 4; i++) {
        OK(psa_destroy_key(keys[i]));
    }
    return DUET_OK;
}

DUET_SERVICE(secure_count, uint32_t first, uint32_t step, uint32_t mask)
{
    const uint8_t *ram = (const uint8_t *)DUET_RAM_BASE;
    int32_t count = 0;

    for (size_t at = 0; at <= DUET_RAM_SIZE - 16; at++) {
        size_t i = 0;

        while (i < 16 && ram[at + i] == (uint8_t)((first + i * step) ^ mask)) {
            i++;
        }
        count += i == 16;
    }
    return count;
}

DUET_SERVICE(secure_stack_used)
{
    extern const uint32_t duet_long_stack[];
    size_t untouched = 1; /* the canary */

    while (!duet_long_stack[untouched]) {
        untouched++;
    }
    return (int32_t)(DUET_LONG_SERVICE_STACK_SIZE - 4 * untouched);
}

DUET_SERVICE(secure_restart)
{
    duet_guest_restart();
    return DUET_OK;
}

DUET_SERVICE(secure_starts)
{
    duet_guest_info_t guest;

    duet_guest_inspect(&guest);
    return (int32_t)guest.starts;
}

static void on_end(const duet_guest_info_t *guest)
{
    CHECK_EQ(guest->last_end.outcome, DUET_NS_EXITED);
    CHECK_EQ(guest->last_end.exit_code, 0);
    duet_exit(check_finish());
}

int main(void)
{
    OK(psa_crypto_init());
    osKernelInitialize();
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
