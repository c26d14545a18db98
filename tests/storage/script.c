/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's part in a script. */
#include <duet/system.h>

#include "agent.h"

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
