/* SPDX-License-Identifier: Apache-2.0 */
/* S-World without a kernel. It exits with the guest's code. */
#include <duet/schedule.h>
#include <duet/system.h>

int main(void)
{
    duet_guest_info_t guest;
    int outcome = duet_schedule_tee(NULL);

    duet_guest_inspect(&guest);
    return outcome == DUET_NS_EXITED ? guest.last_end.exit_code : DUET_EXIT_PANIC;
}
