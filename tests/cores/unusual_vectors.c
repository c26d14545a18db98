/* SPDX-License-Identifier: Apache-2.0 */
/* The emulator raises no memory error, so this goes to the vector as the core would. */
#include <stdio.h>

#include <core-isa.h>

#include "check.h"

extern const char duet_vector_kernel[], duet_vector_user[], duet_vector_double[];
extern const char duet_vector_level2[], duet_vector_level7[];

int main(void)
{
    if (CHECK_EQ((uintptr_t)duet_vector_kernel, XCHAL_KERNEL_VECTOR_VADDR) &&
        CHECK_EQ((uintptr_t)duet_vector_user, XCHAL_USER_VECTOR_VADDR) &&
        CHECK_EQ((uintptr_t)duet_vector_double, XCHAL_DOUBLEEXC_VECTOR_VADDR) &&
        CHECK_EQ((uintptr_t)duet_vector_level2, XCHAL_INTLEVEL2_VECTOR_VADDR) &&
        CHECK_EQ((uintptr_t)duet_vector_level7, XCHAL_INTLEVEL7_VECTOR_VADDR)) {
        __asm__ volatile("movi a1, 0; jx %0" : : "r"(XCHAL_MEMERROR_VECTOR_VADDR));
    }
    return 1;
}
