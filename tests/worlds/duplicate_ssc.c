/* SPDX-License-Identifier: Apache-2.0 */
/* Two services with one number. The image must stop before main(). */
#include <duet/ssc.h>

DUET_SSC(first, DUET_SSC_USER + 5);
DUET_SSC(second, DUET_SSC_USER + 5);

DUET_SERVICE(first)
{
    return 1;
}

DUET_SERVICE(second)
{
    return 2;
}

int main(void)
{
    return 0;
}
