/* SPDX-License-Identifier: Apache-2.0 */
/*
 * `new (std::nothrow)`. The library's own catches what the plain form throws, which cannot be done
 * here. These are weak, as a program may replace any form of new.
 */
#include <malloc.h>
#include <stdlib.h>

#define FORM(function, symbol, ...)                                    \
    __attribute__((weak)) void *function(__VA_ARGS__) __asm__(symbol); \
    void *function(__VA_ARGS__)

/* Each object has an address of its own, even an empty one. */
static size_t at_least_one(size_t size)
{
    return size ? size : 1;
}

FORM(duet_cxx_new, "_ZnwjRKSt9nothrow_t", size_t size)
{
    return malloc(at_least_one(size));
}

FORM(duet_cxx_new_array, "_ZnajRKSt9nothrow_t", size_t size)
{
    return duet_cxx_new(size);
}

FORM(duet_cxx_new_aligned, "_ZnwjSt11align_val_tRKSt9nothrow_t", size_t size, size_t alignment)
{
    return memalign(alignment, at_least_one(size));
}

FORM(duet_cxx_new_aligned_array, "_ZnajSt11align_val_tRKSt9nothrow_t", size_t size,
     size_t alignment)
{
    return duet_cxx_new_aligned(size, alignment);
}
