/* SPDX-License-Identifier: Apache-2.0 */
/* Fills and reads all the state of xls-dsp's own instructions, without Duet or tie-asm.h. */
#ifndef TESTS_COPROCESSORS_UNIT_H
#define TESTS_COPROCESSORS_UNIT_H

#include <stdbool.h>
#include <stdint.h>

/* SEED is no coprocessor's. An image that switches only those leaves it alone. */
#if defined(DUET_USES_TIE_STATE) || !defined(DUET_USES_COPROCESSORS)
#define UNIT_USER_REGISTERS "crc, dsp_shift, dsp_overflow, dsp_begin, dsp_end, seed"
#define UNIT_WORDS          46
#else
#define UNIT_USER_REGISTERS "crc, dsp_shift, dsp_overflow, dsp_begin, dsp_end"
#define UNIT_WORDS          45
#endif

/* Operand 0 runs through the words, and operand 1 is scratch. */
#define UNIT_MOVE(user_register, v, q)                                                        \
    ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n" v " v\\n, %0, 8 * \\n\n" \
    ".endr\n"                                                                                 \
    "addi %0, %0, 128\n"                                                                      \
    ".irp n, 0, 1, 2, 3\n" q " q\\n, %0, 8 * \\n\n"                                           \
    ".endr\n"                                                                                 \
    ".irp name, " UNIT_USER_REGISTERS "\n" user_register "\n"                                 \
    "addi %0, %0, 4\n"                                                                        \
    ".endr"

/* A key stands for one value of the whole state, and 0 for all zeros. */
static inline uint32_t unit_word(uint32_t key, uint32_t index)
{
    return key * (2 * index + 1);
}

static __attribute__((unused)) void unit_fill(uint32_t key)
{
    _Alignas(8) uint32_t words[UNIT_WORDS];
    uint32_t *at = words, scratch;

    for (uint32_t i = 0; i < UNIT_WORDS; i++) {
        words[i] = unit_word(key, i);
    }
    __asm__ volatile(UNIT_MOVE("l32i %1, %0, 32; wur.\\name %1", "dsp.l64", "dsp.lq")
                     : "+r"(at), "=&r"(scratch)
                     : "m"(words));
}

static __attribute__((unused)) bool unit_holds(uint32_t key)
{
    _Alignas(8) uint32_t words[UNIT_WORDS];
    uint32_t *at = words, scratch, difference = 0;

    __asm__ volatile(UNIT_MOVE("rur.\\name %1; s32i %1, %0, 32", "dsp.s64", "dsp.sq")
                     : "+r"(at), "=&r"(scratch), "=m"(words));
    for (uint32_t i = 0; i < UNIT_WORDS; i++) {
        difference |= words[i] ^ unit_word(key, i);
    }
    return !difference;
}

/* One instruction of the first coprocessor, which changes nothing. */
static inline void unit_touch(void)
{
    uint32_t unused;

    __asm__ volatile("rur.dsp_shift %0" : "=r"(unused));
}

/* The exclusive accesses, one by one. */
static inline uint32_t claim(volatile uint32_t *word)
{
    uint32_t value;

    __asm__ volatile("l32ex %0, %1" : "=r"(value) : "r"(word) : "memory");
    return value;
}

static inline void store_if_claimed(volatile uint32_t *word, uint32_t value)
{
    __asm__ volatile("s32ex %0, %1" : "+r"(value) : "r"(word) : "memory");
}

static inline uint32_t swap_store_result(uint32_t result)
{
    __asm__ volatile("getex %0" : "+r"(result));
    return result;
}

#endif
