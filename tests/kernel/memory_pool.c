/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

#define BLOCKS 5U
#define SIZE   10U
#define BYTES  DUET_MEMORY_POOL_SIZE(BLOCKS, SIZE)

static osMemoryPoolId_t pool;
static _Alignas(8) uint8_t memory[BYTES + 4];

static osMemoryPoolId_t new_pool(void *data, uint32_t size)
{
    return osMemoryPoolNew(BLOCKS, SIZE, &(osMemoryPoolAttr_t){.mp_mem = data, .mp_size = size});
}

static void impossible_pools_are_refused_and_leak_nothing(void)
{
    for (uint32_t i = 0; i <= DUET_MEMORY_POOLS; i++) {
        CHECK(osMemoryPoolNew(0, 4, NULL) == NULL);
        CHECK(osMemoryPoolNew(4, 0, NULL) == NULL);
        CHECK(osMemoryPoolNew(1, 2 * DUET_DATA_POOL_SIZE, NULL) == NULL);
        CHECK(osMemoryPoolNew(1, 0xffffffff, NULL) == NULL);
        CHECK(osMemoryPoolNew(1, 0xfffffffc, NULL) == NULL);
        CHECK(osMemoryPoolNew(0x40000001, 4, NULL) == NULL);
        CHECK(osMemoryPoolNew(4, 0x40000004, NULL) == NULL);
        CHECK(new_pool(memory, BYTES - 1) == NULL);
        CHECK(new_pool(memory + 2, BYTES) == NULL);
        CHECK(new_pool(NULL, BYTES) == NULL);
        CHECK_EQ(osMemoryPoolDelete(osMemoryPoolNew(3, DUET_DATA_POOL_SIZE / 4, NULL)), osOK);
    }
}

static void drain_and_refill(void)
{
    uint8_t *blocks[BLOCKS];
    CHECK_EQ(osMemoryPoolGetCapacity(pool), BLOCKS);
    CHECK_EQ(osMemoryPoolGetBlockSize(pool), 12);
    for (uint32_t i = 0; i < BLOCKS; i++) {
        CHECK_EQ(osMemoryPoolGetCount(pool), i);
        CHECK_EQ(osMemoryPoolGetSpace(pool), BLOCKS - i);
        blocks[i] = osMemoryPoolAlloc(pool, 0);
        CHECK(blocks[i] >= memory && blocks[i] + 12 <= memory + BYTES);
        CHECK_EQ((uintptr_t)blocks[i] % 4, 0);
        memset(blocks[i], (int)i, 12);
    }
    CHECK(osMemoryPoolAlloc(pool, 0) == NULL);
    for (uint32_t step = 0; step < BLOCKS; step++) {
        const uint32_t i = step * 3 % BLOCKS;
        CHECK(blocks[i][0] == i && blocks[i][11] == i);
        CHECK_EQ(osMemoryPoolFree(pool, blocks[i]), osOK);
    }
    CHECK_EQ(osMemoryPoolGetSpace(pool), BLOCKS);
}

static void blocks_are_disjoint_and_counted(void)
{
    memset(memory, 0xa5, sizeof memory);
    pool = new_pool(memory, BYTES);
    drain_and_refill();
    in_both_isr_contexts(drain_and_refill);
    CHECK_EQ(memory[BYTES], 0xa5);
    CHECK_EQ(osMemoryPoolDelete(pool), osOK);
}

static void only_blocks_of_the_pool_can_be_freed(void)
{
    pool = new_pool(memory + 4, BYTES);
    uint8_t *block = osMemoryPoolAlloc(pool, 0);
    CHECK_EQ(osMemoryPoolFree(pool, NULL), osErrorParameter);
    CHECK_EQ(osMemoryPoolFree(pool, memory), osErrorParameter);
    CHECK_EQ(osMemoryPoolFree(pool, memory + sizeof memory), osErrorParameter);
    CHECK_EQ(osMemoryPoolFree(pool, block + 4), osErrorParameter);
    CHECK_EQ(osMemoryPoolFree(pool, block), osOK);
    CHECK_EQ(osMemoryPoolFree(pool, block), osErrorResource);
    CHECK_EQ(osMemoryPoolGetCount(pool), 0);
    CHECK_EQ(osMemoryPoolDelete(pool), osOK);
}

void memory_pool_tests(void)
{
    TEST(impossible_pools_are_refused_and_leak_nothing);
    TEST(blocks_are_disjoint_and_counted);
    TEST(only_blocks_of_the_pool_can_be_freed);
}
