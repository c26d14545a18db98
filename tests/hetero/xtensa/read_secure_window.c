/* SPDX-License-Identifier: Apache-2.0 */
/* XS goes for the secret that the TEE example's AS keeps in the secure window. */
#include <inttypes.h>
#include <stdio.h>

#include "protocol.h"

int main(void)
{
    const volatile uint32_t *window = (uint32_t *)XTENSA_SECURE_WINDOW;

    printf("read 0x%08" PRIx32 "\n", *window);
    return 0;
}
