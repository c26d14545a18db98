/* SPDX-License-Identifier: Apache-2.0 */
#include <stddef.h>

#include <duet/schedule.h>

int main(void)
{
    return duet_schedule_budget(NULL, NULL);
}
