/* SPDX-License-Identifier: Apache-2.0 */
#include "fixture.h"

void run_test(void)
{
    both_links_work();
    EXPECT(link->counters.downs == 0);
}
