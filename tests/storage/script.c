/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's part in a script. */
#include <string.h>

#include <cmsis_os2.h>
#include <duet/system.h>
#include <psa/internal_trusted_storage.h>

#include "agent.h"

static uint32_t done;

static void rival(void *unused)
{
    static uint8_t written[2000], found[sizeof written];
    size_t size;

    (void)unused;
    for (;; done++) {
        memset(written, (int)done, sizeof written);
        if (psa_its_set(77, sizeof written, written, 0) != PSA_SUCCESS || osDelay(29) != osOK ||
            psa_its_get(77, 0, sizeof found, found, &size) != PSA_SUCCESS ||
            memcmp(written, found, sizeof found) != 0) {
            duet_panic("the rival lost its item");
        }
    }
}

int start_rival(void)
{
    static uint64_t stack[1024 / sizeof(uint64_t)]; /* what docs/storage.md asks for */

    return !osThreadNew(rival, NULL,
                        &(osThreadAttr_t){.stack_mem = stack, .stack_size = sizeof stack});
}

uint32_t rival_has_done(uint32_t rounds)
{
    return done < rounds ? done : rounds;
}

DUET_SERVICE(next_step)
{
    static int32_t next;

    while (SCRIPT[next].is_secure) {
        agent_run(&SCRIPT[next++]);
    }
    if (!SCRIPT[next].function) {
        duet_exit(0);
    }
    return next++;
}
