/* SPDX-License-Identifier: Apache-2.0 */
/* A fuzzer's input, taken a byte at a time. It reads as zeros after its end. */
#ifndef TESTS_HOST_STORAGE_SCRIPT_H
#define TESTS_HOST_STORAGE_SCRIPT_H

#include <stddef.h>
#include <stdint.h>

struct script {
    const uint8_t *next, *end;
};

static inline uint8_t byte(struct script *script)
{
    return script->next < script->end ? *script->next++ : 0;
}

static inline uint32_t number_below(struct script *script, uint32_t limit)
{
    uint32_t high = byte(script);

    return (high << 8 | byte(script)) % limit;
}

#endif
