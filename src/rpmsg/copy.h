/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Copies between word-aligned places. Not a byte beyond `length` is read, or the peer would see it.
 */
#ifndef DUET_RPMSG_COPY_H
#define DUET_RPMSG_COPY_H

#include "access.h"

#define COPY_BLOCK 64U

typedef uint32_t __attribute__((may_alias)) word_t;

INLINE void copy_words(uint8_t **to, const uint8_t **from, size_t size)
{
#pragma GCC unroll 16
    for (size_t i = 0; i < size / sizeof(word_t); i++) {
        ((volatile word_t *)*to)[i] = ((const word_t *)*from)[i];
    }
    *to += size;
    *from += size;
}

/* Copies `length` modulo COPY_BLOCK bytes. */
static inline void copy_short(uint8_t *to, const uint8_t *from, size_t length)
{
    if ((length & 32) != 0) {
        copy_words(&to, &from, 32);
    }
    if ((length & 16) != 0) {
        copy_words(&to, &from, 16);
    }
    if ((length & 15) == 0) {
        return;
    }
    if ((length & 8) != 0) {
        copy_words(&to, &from, 8);
    }
    if ((length & 4) != 0) {
        copy_words(&to, &from, 4);
    }
    if ((length & 2) != 0) {
        *to++ = *from++;
        *to++ = *from++;
    }
    if ((length & 1) != 0) {
        *to = *from;
    }
}

/* `length` is at least COPY_BLOCK. */
INLINE void copy_long(uint8_t *to, const uint8_t *from, size_t length)
{
    const uint8_t *end = from + (length - length % COPY_BLOCK);
    do {
        copy_words(&to, &from, COPY_BLOCK);
    } while (from != end);
    copy_short(to, from, length);
}

#endif
