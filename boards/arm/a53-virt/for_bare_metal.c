/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's dealings with a bare-metal N-World. */
#include "cortex_a53.h"

uint64_t normal_argument(uint32_t restarts)
{
    return restarts;
}

void normal_denied(void)
{
    secure_restart_normal();
}
