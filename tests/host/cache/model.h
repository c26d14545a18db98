/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A core with an MPU and separate caches for data and instructions, and the memory that it shares
 * with other bus masters. Nothing keeps the three in step, so whatever Duet fails to maintain goes
 * stale. Each test runs on calm caches, which move a line only when they must, and on restless
 * ones, which evict and prefetch at random before every access.
 */
#ifndef TESTS_HOST_CACHE_MODEL_H
#define TESTS_HOST_CACHE_MODEL_H

#include <cache_instructions.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <duet/cache.h>

#include <cmocka.h>

#define AT(address) ((uint8_t *)(uintptr_t)(address))

/* What memory holds at power-up. */
#define JUNK 0xa5

/* MEMCTL with this many of each cache's four ways in use. Ways that come back keep their lines. */
#define WAYS_IN_USE(ways) ((ways) << 8 | (ways) << 13 | (ways) << 18)

/* Powers the core up, with empty caches and the MPU as Duet sets it. */
void model_start(bool restless, uint32_t seed);
uint32_t model_random(void);

/* Memory as another master sees it. It fails the test while a write-back is under way. */
uint8_t *bus(uintptr_t address);

/* The core's own accesses, for the tests that play a guest or an application. */
uint8_t core_load(uintptr_t address);
uint8_t core_fetch(uintptr_t address);
void core_read(void *to, uintptr_t address, size_t size);
void core_write(uintptr_t address, const void *from, size_t size);
void core_fill(uintptr_t address, uint8_t value, size_t size);

/* Has the core read these bytes, so that the data cache holds them as they are now. */
void core_touch(uintptr_t address, size_t size);

/* As sdct and sdcw, or sict and sicw, would. `way` is below 4. */
void forge_data_line(uintptr_t address, uint32_t way, uint8_t value, bool dirty, bool locked);
void forge_code_line(uintptr_t address, uint32_t way, uint8_t value, bool locked);

/* Puts a line into the prefetch buffer, from which the next miss takes it. */
void model_prefetch(uintptr_t address);

/* Evicts every unlocked line of the data cache, as time would. */
void model_evict_all(void);

/* How many lines of both caches, in use or not, are locked; and how many are dirty. */
uint32_t model_locked_lines(void);
uint32_t model_dirty_lines(void);

/* Fails the test if a write-back to these bytes changes one that the core has not stored. */
void model_watch(uintptr_t address, size_t size);

/* If set, another master acts at each memw. */
extern void (*model_at_barrier)(void);

/* Cache instructions since the start, and the most within one hold of the lock. */
extern uint32_t model_instructions, model_most_masked;

void assert_core_sees(uintptr_t address, uint8_t value, size_t size);
void assert_bus_sees(uintptr_t address, uint8_t value, size_t size);

/* For hooks.c. */
bool model_holds(const void *pointer);
void model_before_load(const void *pointer, size_t size);
void model_before_store(const void *pointer, size_t size);

/* ---- mpu_model.c. It fails the test at any step that hardware leaves undefined. ---- */

struct mpu_model_entry {
    uint32_t start, attributes;
    bool enabled, locked;
};

extern struct mpu_model_entry mpu_model[MPU_ENTRIES];

/* Bits of the start operand that the hardware ignores. */
extern uint32_t mpu_model_ignored;

void mpu_model_reset(void);
uint32_t mpu_model_rights(uintptr_t address);

/* A DUET_CACHE_*. */
int mpu_model_caching(uintptr_t address);

/* ---- The tests. Each function runs those of its file; main.c has the fixtures. ---- */

int calm(void **state);
int restless(void **state);

#define ON_BOTH(test)                                   \
    {#test " (calm)", test, calm, NULL, NULL},          \
    {                                                   \
#test " (restless)", test, restless, NULL, NULL \
    }

int test_api(void);
int test_buffers(void);
int test_image(void);
int test_mpu(void);
int test_remoteproc(void);
int test_rpmsg(void);
int test_services(void);

#endif
