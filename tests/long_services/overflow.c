/* SPDX-License-Identifier: Apache-2.0 */
/* S-World must report the overflow, and not come back here. */
#include "services.h"

int main(void)
{
    return long_overflow();
}
