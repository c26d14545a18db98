/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that counts its own instructions. It is assembly, so that no compiler changes them. */
#include <cmsis_os2.h>

#include "lost.h"

/* Runs and counts `n` instructions, a multiple of 4, and one more that is not counted. */
#define COMPUTE(n) \
    "movi a3, " #n " / 4; 2: addi a12, a12, 4; s32i a12, a13, 0; addi a3, a3, -1; bnez a3, 2b;"

#define FOR_EVER(body)                                               \
    __asm__ volatile("mov a13, %0; l32i a12, a13, 0; 1:" body "j 1b" \
                     :                                               \
                     : "r"(&SHARED->instructions), "i"(DUET_SSC_USER), "i"(XCHAL_EXCM_LEVEL))

static void compute(void *argument)
{
    (void)argument;
    FOR_EVER("addi a12, a12, 3; s32i a12, a13, 0;");
}

int main(void)
{
    switch (SHARED->habit) {
    case TICKS:
        osKernelInitialize();
        osThreadNew(compute, NULL, NULL);
        return osKernelStart();
    case MASKS:
        FOR_EVER(COMPUTE(956) "rsil a4, %2;" COMPUTE(40) "wsr.ps a4; rsync; addi a12, a12, 7;");
        break;
    case CALLS:
        FOR_EVER(COMPUTE(996) "movi a2, %1; syscall; addi a12, a12, 5;");
        break;
    default:
        compute(NULL);
    }
    return 1;
}
