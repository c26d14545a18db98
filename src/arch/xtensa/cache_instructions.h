/* SPDX-License-Identifier: Apache-2.0 */
/* The instructions that act on caches. The host's tests put a model in this file's place. */
#ifndef DUET_XTENSA_CACHE_INSTRUCTIONS_H
#define DUET_XTENSA_CACHE_INSTRUCTIONS_H

#include "registers.h"

/* `operand` is an address, or for the instructions that go by index an offset into the cache. */
#define CACHE_DO(instruction, operand) \
    __asm__ volatile(#instruction " %0, 0" : : "r"(operand) : "memory")

#define CACHE_READ(sr) SR_READ(CACHE_SR_##sr)
#define CACHE_WRITE(sr, value) \
    __asm__ volatile("wsr %0, %1; dsync; isync" : : "r"(value), "i"(CACHE_SR_##sr) : "memory")

/* Later accesses wait for all earlier ones, write-backs included. */
#define CACHE_ORDER_DATA() __asm__ volatile("memw" ::: "memory")

/* Later instructions are fetched anew. */
#define CACHE_ORDER_CODE() __asm__ volatile("isync" ::: "memory")

#endif
