/* SPDX-License-Identifier: Apache-2.0 */
/* XS: has no link and no kernel. It runs the guest, and restarts it after a crash. */
#include <duet/schedule.h>
#include <stdio.h>

int main(void)
{
    static const duet_guest_config_t guest = {.on_crash = DUET_GUEST_RESTART};

    printf("Xtensa S-World: running the guest\n");
    if (duet_guest_configure(&guest) == DUET_OK) {
        duet_schedule_tee(NULL);
    }
    return 1;
}
