/* SPDX-License-Identifier: Apache-2.0 */
/* Not public: corrections to the compiler. The build puts this ahead of every source. */
#ifndef DUET_COMPILER_H
#define DUET_COMPILER_H

/* NOLINTBEGIN: the names are the compiler's */

/* Without s32c1i, GCC makes this a plain load and a store. It is all there is to atomic_flag. */
#define __atomic_test_and_set(flag, order) \
    (__atomic_exchange_n((volatile char *)(flag), 1, order) != 0)

/* Xtensa compilers differ on whether int32_t is int or long. Programs are promised int. */
#undef __INT32_TYPE__
#undef __INT32_MAX__
#undef __INT32_C
#undef __INT_LEAST32_TYPE__
#undef __INT_LEAST32_MAX__
#undef __UINT32_TYPE__
#undef __UINT32_MAX__
#undef __UINT32_C
#undef __UINT_LEAST32_TYPE__
#undef __UINT_LEAST32_MAX__
#define __INT32_TYPE__        int
#define __INT32_MAX__         0x7fffffff
#define __INT32_C(value)      value
#define __INT_LEAST32_TYPE__  __INT32_TYPE__
#define __INT_LEAST32_MAX__   __INT32_MAX__
#define __UINT32_TYPE__       unsigned int
#define __UINT32_MAX__        0xffffffffU
#define __UINT32_C(value)     value##U
#define __UINT_LEAST32_TYPE__ __UINT32_TYPE__
#define __UINT_LEAST32_MAX__  __UINT32_MAX__

/* NOLINTEND */

#endif
