/* SPDX-License-Identifier: Apache-2.0 */
/* What the compiler calls before each access that Duet's sources make, and for every copy. */
#include "model.h"

#define HOOKS(size)                                                            \
    void on_load##size(void *pointer) __asm__("__sanitizer_cov_load" #size);   \
    void on_store##size(void *pointer) __asm__("__sanitizer_cov_store" #size); \
    void on_load##size(void *pointer)                                          \
    {                                                                          \
        model_before_load(pointer, size);                                      \
    }                                                                          \
    void on_store##size(void *pointer)                                         \
    {                                                                          \
        model_before_store(pointer, size);                                     \
    }
HOOKS(1)
HOOKS(2)
HOOKS(4)
HOOKS(8)
HOOKS(16)

/* AddressSanitizer turns every copy into one of these calls, the model's own too. */
void *real_move(void *to, const void *from, size_t size) __asm__("__real___asan_memmove");
void *real_set(void *to, int value, size_t size) __asm__("__real___asan_memset");
void *on_move(void *to, const void *from, size_t size) __asm__("__wrap___asan_memmove");
void *on_copy(void *to, const void *from, size_t size) __asm__("__wrap___asan_memcpy");
void *on_set(void *to, int value, size_t size) __asm__("__wrap___asan_memset");

void *on_move(void *to, const void *from, size_t size)
{
    if (model_holds(from)) {
        model_before_load(from, size);
    }
    if (!model_holds(to)) {
        return real_move(to, from, size);
    }
    core_write((uintptr_t)to, from, size);
    return to;
}

void *on_copy(void *to, const void *from, size_t size)
{
    return on_move(to, from, size);
}

void *on_set(void *to, int value, size_t size)
{
    if (!model_holds(to)) {
        return real_set(to, value, size);
    }
    core_fill((uintptr_t)to, (uint8_t)value, size);
    return to;
}
