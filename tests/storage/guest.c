/* SPDX-License-Identifier: Apache-2.0 */
#include "agent.h"

int main(void)
{
    for (const struct step *step; (step = &SCRIPT[next_step()])->function;) {
        agent_run(step);
    }
    return 0;
}
