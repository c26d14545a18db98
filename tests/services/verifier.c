/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A secure RTOS that verifies its guest. After a run it starts the guest again, with one byte of
 * the loaded copy changed and the store as it was. It ends some periods after a refusal.
 */
#include <stdio.h>

#include <duet/board.h>
#include <duet/schedule.h>
#include <duet/services/verify.h>
#include <duet/system.h>

__typeof__(duet_guest_check) __real_duet_guest_check, __wrap_duet_guest_check;

static volatile bool has_run, refused;

const char *__wrap_duet_guest_check(const duet_guest_image_t *image,
                                    const duet_guest_policy_t *policy)
{
    if (has_run) {
        ((volatile uint8_t *)DUET_GUEST_RAM_BASE)[image->loaded_size - 1] ^= 1;
    }
    return __real_duet_guest_check(image, policy);
}

static void on_end(const duet_guest_info_t *guest)
{
    if (guest->last_end.outcome == DUET_NS_REFUSED) {
        refused = true;
    } else if (has_run) {
        duet_panic("the changed copy ran");
    } else {
        printf("the guest exited with %d\n", (int)guest->last_end.exit_code);
        has_run = true;
        duet_guest_start();
    }
}

static void keep_time(void *argument)
{
    (void)argument;
    osDelay(1);
    for (int after = 0; after < 3; after += refused) {
        uint32_t before = duet_time_count();

        osDelay(1);
        if (duet_time_count() - before > DUET_TIME_FROM_US(1100)) {
            duet_panic("a period was late");
        }
    }
    puts("S-World runs on");
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    /* Replacing the settings must leave verification on. */
    duet_guest_configure(&(duet_guest_config_t){0});
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    osThreadNew(keep_time, NULL, NULL);
    return osKernelStart();
}
