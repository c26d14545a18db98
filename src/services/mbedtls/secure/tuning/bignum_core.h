/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Read first by Mbed TLS's bignum_core.c. Mbed TLS has assembly for a few steps on Arm and x86, and
 * none for Xtensa. These are those steps. A core without the options keeps Mbed TLS's C.
 */
#ifndef DUET_SERVICES_MBEDTLS_TUNING_BIGNUM_CORE_H
#define DUET_SERVICES_MBEDTLS_TUNING_BIGNUM_CORE_H

#include <common.h>
#include <constant_time_internal.h>

/*
 * (c, *d++) = *s++ * b + *d + c, where the multiplier does not give a product's high word. As in
 * the compiler's code, carries are branches.
 */
#if __XCHAL_HAVE_MUL16 && __XCHAL_HAVE_MUL32 && !__XCHAL_HAVE_MUL32_HIGH

/* clang-format off */
#define DUET_MULTIPLY_ADD(words)                                                                  \
    {                                                                                             \
        uint32_t low, middle, x, y;                                                               \
        __asm__ volatile(                                                                         \
            ".set    .Lat, 0\n"                                                                   \
            ".rept   " #words "\n"                                                                \
            "l32i    %[x], %[s], .Lat\n"                                                          \
            "mull    %[low], %[x], %[b]\n"                                                        \
            "mul16u  %[middle], %[x], %[b_high]\n"                                                \
            "extui   %[x], %[x], 16, 16\n"                                                        \
            "mul16u  %[y], %[x], %[b]\n"                                                          \
            "mul16u  %[x], %[x], %[b_high]\n" /* From here on x is the high word. */              \
            "add     %[middle], %[middle], %[y]\n"                                                \
            "bgeu    %[middle], %[y], 1f\n"                                                       \
            "add     %[x], %[x], %[bit16]\n"                                                      \
        "1:  slli    %[y], %[middle], 16\n"   /* `low` has this part of the middle already. */    \
            "bgeu    %[low], %[y], 2f\n"                                                          \
            "addi    %[x], %[x], 1\n"                                                             \
        "2:  add     %[low], %[low], %[c]\n"                                                      \
            "bgeu    %[low], %[c], 3f\n"                                                          \
            "addi    %[x], %[x], 1\n"                                                             \
        "3:  l32i    %[y], %[d], .Lat\n"                                                          \
            "add     %[low], %[low], %[y]\n"                                                      \
            "bgeu    %[low], %[y], 4f\n"                                                          \
            "addi    %[x], %[x], 1\n"                                                             \
        "4:  s32i    %[low], %[d], .Lat\n"                                                        \
            "extui   %[middle], %[middle], 16, 16\n"                                              \
            "add     %[c], %[x], %[middle]\n"                                                     \
            ".set    .Lat, .Lat + 4\n"                                                            \
            ".endr"                                                                               \
            : [c] "+&r"(c), [low] "=&r"(low), [middle] "=&r"(middle), [x] "=&r"(x), [y] "=&r"(y)  \
            : [s] "r"(s), [d] "r"(d), [b] "r"(b), [b_high] "r"(b >> 16), [bit16] "r"(1 << 16)     \
            : "memory");                                                                          \
        s += (words);                                                                             \
        d += (words);                                                                             \
    }
/* clang-format on */

#define MULADDC_X1_INIT
#define MULADDC_X1_CORE DUET_MULTIPLY_ADD(1)
#define MULADDC_X1_STOP
#define MULADDC_X8_INIT
#define MULADDC_X8_CORE DUET_MULTIPLY_ADD(8)
#define MULADDC_X8_STOP

#endif

/* Choosing and comparing without a branch. A condition is all ones or all zeros. */
#if __XCHAL_HAVE_MINMAX

static inline uint32_t choose(uint32_t condition, uint32_t if_true, uint32_t otherwise)
{
    __asm__("movnez %0, %1, %2" : "+r"(otherwise) : "r"(if_true), "r"(condition));
    return otherwise;
}

static inline uint32_t is_less(uint32_t x, uint32_t y)
{
    uint32_t least;

    __asm__("minu %0, %1, %2" : "=r"(least) : "r"(x), "r"(y));
    return choose(least ^ y, UINT32_MAX, 0);
}

#define mbedtls_ct_mpi_uint_if choose
#define mbedtls_ct_uint_lt     is_less

#endif
#endif
