/* SPDX-License-Identifier: Apache-2.0 */
/*
 * First fit. Free memory is zero but for its headers, so a freed secret is gone at once and
 * calloc() has nothing to clear.
 */
#include "arena.h"

#include <stdint.h>

#include <cmsis_os2.h>
#include <duet/long_service.h>
#include <mbedtls/platform.h>

#include "lock.h"
#include "monitor/lender.h"

/* An image that only verifies its guest has no long service. */
#pragma weak duet_long_service_is_caller

/* A block's header, and the unit in which blocks are measured. */
struct unit {
    _Alignas(8) uint32_t count; /* with the header */
    struct unit *next;          /* of a free block: the next, in ascending order */
};

/* The guest's arena holds its whole quota and, beside that, the largest single call. */
enum {
    KEYS_SIZE = DUET_CRYPTO_GUEST_KEYS * (DUET_CRYPTO_KEY_BLOCK + sizeof(struct unit)),
    OPERATIONS_SIZE = DUET_CRYPTO_GUEST_OPERATIONS * DUET_CRYPTO_OPERATION_BLOCKS,
    GUEST_ARENA_SIZE = KEYS_SIZE + OPERATIONS_SIZE + DUET_CRYPTO_WORKING_SIZE,
};

static struct unit guest_memory[GUEST_ARENA_SIZE / sizeof(struct unit)];
static struct unit secure_memory[DUET_CRYPTO_ARENA_SIZE / sizeof(struct unit)];

/* Their `next` is the first free block, and their `count` is 0 until the arena is open. */
static struct unit guest_arena, secure_arena;

/* Covers the secure arena. */
static struct duet_service_lock lock;

/* Whoever works for the guest, and so has its arena to itself. */
static const void *volatile claimant;
static volatile bool claimed;

/* Under the lock: blocks of the guest's arena that others have freed. */
static struct unit *volatile returned;

static void open_arena(struct unit *arena, struct unit *memory, size_t size)
{
    if (!arena->count) {
        memory->count = size / sizeof *memory;
        *arena = (struct unit){memory->count, memory};
    }
}

void duet_crypto_open_secure_arena(void)
{
    open_arena(&secure_arena, secure_memory, sizeof secure_memory);
}

static void *take(struct unit *arena, uint32_t count)
{
    for (struct unit *before = arena, *block; (block = before->next); before = block) {
        if (block->count < count) {
            continue;
        }
        if (block->count == count) {
            before->next = block->next;
        } else {
            before->next = block + count;
            *before->next = (struct unit){block->count - count, block->next};
        }
        *block = (struct unit){count, NULL};
        return block + 1;
    }
    return NULL;
}

static void merge_with_next(struct unit *block)
{
    struct unit *next = block->next;

    if (block + block->count == next) {
        *block = (struct unit){block->count + next->count, next->next};
        *next = (struct unit){0};
    }
}

static void give_back(struct unit *arena, struct unit *block)
{
    struct unit *before = arena;

    while (before->next && before->next < block) {
        before = before->next;
    }
    block->next = before->next;
    before->next = block;
    merge_with_next(block);
    if (before != arena) {
        merge_with_next(before);
    }
}

/* While a long service is parked, its thread does other work, and may even be replaced. */
static const void *caller(void)
{
    static const char long_service;

    return duet_long_service_is_caller && duet_long_service_is_caller() ? &long_service
                                                                        : osThreadGetId();
}

bool duet_crypto_begin_guest_work(void)
{
    if (claimed || duet_cpu.current != duet_lender) {
        return false;
    }
    claimant = caller();
    claimed = true;
    open_arena(&guest_arena, guest_memory, sizeof guest_memory);
    if (returned) {
        duet_service_lock_or_panic(&lock);
        for (struct unit *block; (block = returned);) {
            returned = block->next;
            give_back(&guest_arena, block);
        }
        duet_service_unlock(&lock);
    }
    return true;
}

void duet_crypto_end_guest_work(void)
{
    claimed = false;
}

bool duet_crypto_is_guest_work(void)
{
    return claimed && claimant == caller();
}

void *duet_crypto_calloc(size_t count, size_t size)
{
    size_t bytes;

    if (__builtin_mul_overflow(count, size, &bytes) || !bytes) {
        return NULL;
    }

    uint32_t units = 2 + (bytes - 1) / sizeof(struct unit);
    void *memory = NULL;

    if (duet_crypto_is_guest_work()) {
        memory = take(&guest_arena, units);
    } else if (duet_service_lock(&lock)) {
        memory = take(&secure_arena, units);
        duet_service_unlock(&lock);
    }
    return memory;
}

void duet_crypto_free(void *memory)
{
    if (!memory) {
        return;
    }

    struct unit *block = (struct unit *)memory - 1;
    const struct unit *end = block + block->count;
    bool is_guests = (uintptr_t)block - (uintptr_t)guest_memory < sizeof guest_memory;

    for (volatile struct unit *unit = memory; unit < end; unit++) {
        unit->count = 0;
        unit->next = NULL;
    }
    if (is_guests && duet_crypto_is_guest_work()) {
        give_back(&guest_arena, block);
        return;
    }
    duet_service_lock_or_panic(&lock);
    if (is_guests) {
        block->next = returned;
        returned = block;
    } else {
        give_back(&secure_arena, block);
    }
    duet_service_unlock(&lock);
}
