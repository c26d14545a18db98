/* SPDX-License-Identifier: Apache-2.0 */
/* Either world. It prints without the C library, so that an update has few steps. */
#include "agent.h"

#include <duet/system.h>
#include <psa/initial_attestation.h>
#include <psa/internal_trusted_storage.h>
#include <psa/protected_storage.h>
#include <psa/update.h>

#ifdef DUET_WORLD_SECURE
#include <cmsis_os2.h>
#include <duet/monitor.h>
#include <duet/services/attestation.h>
#include <duet/services/storage.h>
#endif

/* A line that ends in + goes on in the next. */
static uint32_t dump(const uint8_t *bytes, uint32_t size)
{
    for (uint32_t i = 0; i < 2 * size; i++) {
        duet_board_putc("0123456789abcdef"[bytes[i / 2] >> (i % 2 ? 0 : 4) & 15]);
        if (i % 128 == 127) {
            duet_board_putc('+');
            duet_board_putc('\n');
        }
    }
    return 0;
}

static void crash(void)
{
    __builtin_trap();
}

static void hang(void)
{
    for (;;) {
        duet_sleep();
    }
}

/* A request that no PSA function would make. */
#ifdef DUET_WORLD_NORMAL
DUET_SSC(raw_storage, DUET_SSC_BASE + 0x20, uint32_t);
DUET_SSC(raw_update, DUET_SSC_BASE + 0x23, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);
#define GUEST(name)  FUNCTION(name)
#define SECURE(name) NULL
#else
#define GUEST(name)  NULL
#define SECURE(name) FUNCTION(name)
#endif
#define FUNCTION(name) (void (*)(void))(name)

/* device.py reads the names from here. */
static void (*const functions[])(void) = {
    FUNCTION(dump),
    FUNCTION(crash),
    FUNCTION(hang),
    FUNCTION(duet_exit),
    FUNCTION(psa_its_set),
    FUNCTION(psa_its_get),
    FUNCTION(psa_its_get_info),
    FUNCTION(psa_its_remove),
    FUNCTION(psa_ps_set),
    FUNCTION(psa_ps_get),
    FUNCTION(psa_ps_get_info),
    FUNCTION(psa_ps_remove),
    FUNCTION(psa_ps_create),
    FUNCTION(psa_ps_set_extended),
    FUNCTION(psa_ps_get_support),
    FUNCTION(psa_initial_attest_get_token),
    FUNCTION(psa_initial_attest_get_token_size),
    FUNCTION(psa_fwu_query),
    FUNCTION(psa_fwu_start),
    FUNCTION(psa_fwu_write),
    FUNCTION(psa_fwu_finish),
    FUNCTION(psa_fwu_cancel),
    FUNCTION(psa_fwu_install),
    FUNCTION(psa_fwu_request_reboot),
    FUNCTION(psa_fwu_accept),
    FUNCTION(psa_fwu_reject),
    FUNCTION(psa_fwu_clean),
    GUEST(raw_storage),
    GUEST(raw_update),
    SECURE(duet_storage_erase),
    SECURE(duet_attestation_public_key),
    SECURE(duet_attestation_end_provisioning),
    SECURE(osDelay),
    SECURE(start_rival),
    SECURE(rival_has_done),
};

/* Six words fill the registers in which any of these takes its arguments. */
typedef uint32_t any_t(uint32_t, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);

void agent_run(const struct step *step)
{
    const uint32_t *a = step->arguments, number = (uint32_t)(step - SCRIPT);
    uint32_t result = ((any_t *)functions[step->function - 1])(a[0], a[1], a[2], a[3], a[4], a[5]);

    duet_board_putc('=');
    dump((const uint8_t *)&number, sizeof number);
    dump((const uint8_t *)&result, sizeof result);
    duet_board_putc('\n');
}
