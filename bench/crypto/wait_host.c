/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Each time that the lender has taken a lock, a higher thread asks for the same one and times its
 * wait. So no stretch is missed, however short or rare. The flash's lock is not cryptography's.
 */
#include <duet/board.h>
#include <duet/config.h>
#include <duet/services/crypto.h>

#include "bench.h"
#include "lender.h"
#include "services/device/access.h"
#include "services/mbedtls/secure/lock.h"
#include "wait.h"

__typeof__(duet_service_lock) __real_duet_service_lock, __wrap_duet_service_lock;
__typeof__(duet_service_lock_or_panic) __wrap_duet_service_lock_or_panic;

static osThreadId_t lender, prober;
static struct duet_service_lock *volatile wanted, *flash_lock;
static uint32_t longest;

bool __wrap_duet_service_lock(struct duet_service_lock *lock)
{
    bool taken = __real_duet_service_lock(lock);

    if (!lender) {
        flash_lock = lock;
    } else if (osThreadGetId() == lender && lock != flash_lock && !wanted) {
        wanted = lock;
        osThreadFlagsSet(prober, 1);
    }
    return taken;
}

void __wrap_duet_service_lock_or_panic(struct duet_service_lock *lock)
{
    BENCH_REQUIRE(__wrap_duet_service_lock(lock));
}

static void keep_probing(void *argument)
{
    (void)argument;
    for (;;) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);

        uint32_t before = duet_time_count();

        BENCH_REQUIRE(__real_duet_service_lock(wanted));

        uint32_t taken = duet_time_count() - before;

        longest = taken > longest ? taken : longest;
        duet_service_unlock(wanted);
        wanted = NULL;
    }
}

static void revoke_all(void *argument)
{
    (void)argument;
    for (psa_key_id_t id = 1; id <= DUET_CRYPTO_GRANTS; id++) {
        BENCH_REQUIRE(duet_crypto_revoke(id) == PSA_SUCCESS);
    }
}

DUET_SERVICE(grant_briefly)
{
    psa_key_attributes_t attributes = longest_key();
    uint32_t before = longest;
    psa_key_id_t key;

    BENCH_REQUIRE(psa_generate_key(&attributes, &key) == PSA_SUCCESS);
    for (psa_key_id_t id = 1; id <= DUET_CRYPTO_GRANTS; id++) {
        BENCH_REQUIRE(duet_crypto_grant(id, key, PSA_KEY_USAGE_DERIVE, HKDF) == PSA_SUCCESS);
    }
    longest = before; /* That was S-World's own work. */
    return osTimerStart(osTimerNew(revoke_all, osTimerOnce, NULL, NULL), 10);
}

DUET_SERVICE(longest_wait)
{
    return (int32_t)longest;
}

int main(void)
{
    BENCH_REQUIRE(duet_flash_lock_at_once());
    duet_flash_unlock();
    osKernelInitialize();
    prober = osThreadNew(keep_probing, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    lender = bench_lend();
    return osKernelStart();
}
