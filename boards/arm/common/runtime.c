/* SPDX-License-Identifier: Apache-2.0 */
/* The little of a C run-time system that freestanding code needs. */
#include <stddef.h>
#include <stdint.h>

#include "port.h"

typedef uint32_t __attribute__((may_alias)) word_t;

extern char __data_image[], __data_start[], __data_end[], __bss_start[], __bss_end[];

void *memcpy(void *restrict to, const void *restrict from, size_t size)
{
    unsigned char *target = to;
    const unsigned char *source = from;

    if (((uintptr_t)to | (uintptr_t)from) % sizeof(word_t) == 0) {
        for (; size >= sizeof(word_t); size -= sizeof(word_t)) {
            *(word_t *)target = *(const word_t *)source;
            target += sizeof(word_t);
            source += sizeof(word_t);
        }
    }
    while (size-- > 0) {
        *target++ = *source++;
    }
    return to;
}

void *memset(void *to, int value, size_t size)
{
    unsigned char *target = to;

    while (size-- > 0) {
        *target++ = (unsigned char)value;
    }
    return to;
}

int memcmp(const void *first, const void *second, size_t size)
{
    const unsigned char *left = first;
    const unsigned char *right = second;

    for (size_t i = 0; i < size; ++i) {
        if (left[i] != right[i]) {
            return left[i] - right[i];
        }
    }
    return 0;
}

void runtime_init(void)
{
    memcpy(__data_start, __data_image, (uintptr_t)__data_end - (uintptr_t)__data_start);
    memset(__bss_start, 0, (uintptr_t)__bss_end - (uintptr_t)__bss_start);
}
