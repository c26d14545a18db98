/* SPDX-License-Identifier: Apache-2.0 */
/* A function in the windowed ABI that does nothing but make an SSC. */
#include <duet/ssc.h>

DUET_SSC(visit, DUET_SSC_USER);

int32_t guest_veneer(void)
{
    return visit();
}
