/* SPDX-License-Identifier: Apache-2.0 */
/* The least S-World: the monitor without a kernel. */
#include <stddef.h>

#include <duet/schedule.h>

int main(void)
{
    return duet_schedule_tee(NULL);
}
