/* SPDX-License-Identifier: Apache-2.0 */
/* The same without a kernel. */
#include <duet/monitor.h>

int main(void)
{
    while (duet_call_ns() != DUET_NS_STOPPED) {
    }
    return 4;
}
