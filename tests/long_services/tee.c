/* SPDX-License-Identifier: Apache-2.0 */
/* S-World without a kernel. */
#include <duet/schedule.h>

#include "cover.h"

const bool has_kernel = false;

void set_kernel_cover(enum cover cover, bool on)
{
    (void)cover;
    (void)on;
}

int32_t pass_messages(uint32_t queue, uint32_t count)
{
    (void)queue;
    (void)count;
    return DUET_ERROR_NO_SERVICE;
}

int main(void)
{
    duet_guest_info_t guest;
    int outcome = duet_schedule_tee(NULL);

    duet_guest_inspect(&guest);
    return outcome != DUET_NS_EXITED || guest.last_end.exit_code;
}
