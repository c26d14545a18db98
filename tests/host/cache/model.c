/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The board's normal regions are mapped at their own addresses, but only as a stage. The compiler
 * calls a hook before each access. For a load it puts there what the core would read; for a store
 * it notes the place, from which the next call takes the value.
 */
#define _GNU_SOURCE
#include "model.h"

#include <sys/mman.h>

#include "arch/xtensa/port.h"

enum {
    WAYS = 4,
    LONGEST_LINE = 128,
    MOST_LINES = 512,
    LARGEST_REGION = 0x8000,
    MEMCTL_INVALIDATES = 1 << 23,
    RIGHTS_READ_WRITE = 14,
    RIGHTS_ALL = 15,
};

struct line {
    uintptr_t address;
    bool valid, dirty, locked;
    uint8_t bytes[LONGEST_LINE];
    bool stored[LONGEST_LINE];
};

struct cache {
    uint32_t line_size, sets, memctl_shift;
    struct line lines[MOST_LINES]; /* way after way */
};

static struct cache data = {LINE, XCHAL_DCACHE_SIZE / LINE / WAYS, 8, {{0}}};
static struct cache code = {
    XCHAL_ICACHE_LINESIZE, XCHAL_ICACHE_SIZE / XCHAL_ICACHE_LINESIZE / WAYS, 18, {{0}}};

#define REGION(name)                           \
    {                                          \
        DUET_##name##_BASE, DUET_##name##_SIZE \
    }
static const struct {
    uintptr_t base, size;
} regions[] = {REGION(GUEST_STORE), REGION(GUEST_RAM), REGION(SHARED), REGION(PLAIN),
               REGION(DEVICES)};

enum {
    REGIONS = sizeof regions / sizeof *regions
};

static uint8_t memory[REGIONS][LARGEST_REGION] __attribute__((aligned(4096)));
static struct line prefetched;
static uint32_t controls[CONTROLS], seed, masked_since;
static bool is_restless, is_masked, write_back_is_under_way, pipeline_is_stale;
static struct {
    uintptr_t address;
    size_t size;
} store, watched;

void (*model_at_barrier)(void);
uint32_t model_instructions, model_most_masked;

uint32_t model_random(void)
{
    seed = seed * 1664525 + 1013904223;
    return seed >> 8;
}

static uint8_t *in_memory(uintptr_t address)
{
    for (size_t i = 0; i < REGIONS; i++) {
        if (address - regions[i].base < regions[i].size) {
            return &memory[i][address - regions[i].base];
        }
    }
    return NULL;
}

/* ---- Lines ---- */

static uint32_t ways_in_use(const struct cache *cache)
{
    uint32_t ways = controls[MEMCTL] >> cache->memctl_shift & 31;

    return ways < WAYS ? ways : WAYS;
}

static struct line *in_way(struct cache *cache, uintptr_t address, uint32_t way)
{
    return &cache->lines[(size_t)way * cache->sets + address / cache->line_size % cache->sets];
}

static struct line *find(struct cache *cache, uintptr_t address)
{
    for (uint32_t way = 0; way < ways_in_use(cache); way++) {
        struct line *line = in_way(cache, address, way);

        if (line->valid && address - line->address < cache->line_size) {
            return line;
        }
    }
    return NULL;
}

static void drop_prefetched(uintptr_t address)
{
    prefetched.valid &= address - prefetched.address >= LINE;
}

static void write_back(struct line *line)
{
    if (line->valid && line->dirty) {
        assert_non_null(in_memory(line->address));
        for (size_t i = 0; i < LINE; i++) {
            if (line->address + i - watched.address < watched.size && !line->stored[i]) {
                assert_int_equal(line->bytes[i], *in_memory(line->address + i));
            }
            line->stored[i] = false;
        }
        memcpy(in_memory(line->address), line->bytes, LINE);
        drop_prefetched(line->address);
        line->dirty = false;
    }
}

/* A lock wins over every invalidation. */
static void invalidate(struct line *line)
{
    if (!line->locked) {
        line->valid = line->dirty = false;
    }
}

/* Returns NULL if every way is locked or off. */
static struct line *fill(struct cache *cache, uintptr_t address)
{
    struct line *line = find(cache, address);
    uint32_t ways = ways_in_use(cache), first = model_random();

    for (uint32_t i = 0; !line && i < 2 * ways; i++) {
        struct line *victim = in_way(cache, address, (first + i) % ways);

        /* An empty way goes first. */
        if (!victim->locked && (!victim->valid || i >= ways)) {
            write_back(victim);
            line = victim;
            *line = (struct line){.address = address - address % cache->line_size, .valid = true};

            bool waits = cache == &data && prefetched.valid && prefetched.address == line->address;

            memcpy(line->bytes, waits ? prefetched.bytes : in_memory(line->address),
                   cache->line_size);
            prefetched.valid &= !waits;
        }
    }
    return line;
}

/* Evicts any line, and fetches one near the access and one anywhere in the guest's RAM. */
static void fidget(uintptr_t near)
{
    if (!is_restless || model_random() % 4) {
        return;
    }

    struct line *victim = find(&data, near + (uintptr_t)(model_random() % 8) * LINE - 4UL * LINE);
    uintptr_t ahead = near + model_random() % 2048 - 1024;

    if (victim) {
        write_back(victim);
        invalidate(victim);
    }
    if (in_memory(ahead) && mpu_model_caching(ahead)) {
        fill(&data, ahead);
    }
    fill(&code, DUET_GUEST_RAM_BASE + model_random() % DUET_GUEST_RAM_SIZE);
}

/* ---- Accesses ---- */

static struct line *line_for(struct cache *cache, uintptr_t address, bool allocates)
{
    assert_int_not_equal(mpu_model_rights(address), 0);
    if (!mpu_model_caching(address)) {
        return NULL;
    }
    /* Hardware leaves it undefined. */
    assert_int_equal(controls[CACHEADRDIS] >> (address >> 29) & 1, 0);
    return allocates ? fill(cache, address) : find(cache, address);
}

static uint8_t load(struct cache *cache, uintptr_t address)
{
    const struct line *line = line_for(cache, address, true);

    return line ? line->bytes[address - line->address] : *in_memory(address);
}

static void put(uintptr_t address, uint8_t value)
{
    bool defers = mpu_model_caching(address) == DUET_CACHE_WRITE_BACK;
    struct line *line = line_for(&data, address, defers);

    assert_true(mpu_model_rights(address) >= RIGHTS_READ_WRITE && (WRITES_BACK || !defers));
    if (line) {
        line->bytes[address - line->address] = value;
        line->dirty |= defers;
        line->stored[address - line->address] = defers;
    }
    if (!line || !defers) {
        *in_memory(address) = value;
        drop_prefetched(address);
    }
}

static void finish_store(void)
{
    size_t size = store.size;

    store.size = 0;
    for (size_t i = 0; i < size; i++) {
        put(store.address + i, *AT(store.address + i));
    }
}

void core_read(void *to, uintptr_t address, size_t size)
{
    finish_store();
    for (size_t i = 0; i < size; i++) {
        fidget(address + i);
        ((uint8_t *)to)[i] = load(&data, address + i);
    }
}

void core_write(uintptr_t address, const void *from, size_t size)
{
    finish_store();
    for (size_t i = 0; i < size; i++) {
        fidget(address + i);
        put(address + i, ((const uint8_t *)from)[i]);
    }
}

void core_fill(uintptr_t address, uint8_t value, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        core_write(address + i, &value, 1);
    }
}

uint8_t core_load(uintptr_t address)
{
    uint8_t value;

    core_read(&value, address, 1);
    return value;
}

void core_touch(uintptr_t address, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        core_load(address + i);
    }
}

uint8_t core_fetch(uintptr_t address)
{
    finish_store();
    assert_false(pipeline_is_stale);
    return load(&code, address);
}

uint8_t *bus(uintptr_t address)
{
    finish_store();
    assert_false(write_back_is_under_way);
    return in_memory(address);
}

/* ---- For hooks.c ---- */

bool model_holds(const void *pointer)
{
    return in_memory((uintptr_t)pointer);
}

void model_before_load(const void *pointer, size_t size)
{
    finish_store();
    if (in_memory((uintptr_t)pointer)) {
        core_read((void *)pointer, (uintptr_t)pointer, size);
    }
}

void model_before_store(const void *pointer, size_t size)
{
    finish_store();
    if (in_memory((uintptr_t)pointer)) {
        fidget((uintptr_t)pointer);
        store.address = (uintptr_t)pointer;
        store.size = size;
    }
}

/* ---- Instructions ---- */

static struct line *operand_of(instruction_t instruction, uintptr_t operand)
{
    struct cache *cache = instruction >= DO_ihi ? &code : &data;

    switch (instruction) {
    case DO_dpfl:
    case DO_ipfl:
        return fill(cache, operand);
    case DO_dhwb:
    case DO_dhwbi:
    case DO_dhi:
    case DO_ihi:
        /* The MPU takes dhi for a store, ihi for a fetch and the others for loads. */
        assert_true(mpu_model_rights(operand) >= (instruction == DO_dhi   ? RIGHTS_READ_WRITE
                                                  : instruction == DO_ihi ? RIGHTS_ALL
                                                                          : 1));
        fidget(operand);
        if (instruction == DO_dhwbi || instruction == DO_dhi) {
            drop_prefetched(operand);
        }
        return find(cache, operand);
    default: {
        uintptr_t index = operand / cache->line_size % ((uintptr_t)WAYS * cache->sets);

        return index / cache->sets < ways_in_use(cache) ? &cache->lines[index] : NULL;
    }
    }
}

void model_do(instruction_t instruction, uintptr_t operand)
{
    finish_store();
    model_instructions++;
    assert_true(WRITES_BACK || (instruction != DO_dhwb && instruction != DO_diwbi));
    if (instruction == DO_ihi || instruction == DO_iii) {
        /* The line could fill again before the write-back has reached memory. */
        assert_false(write_back_is_under_way);
        pipeline_is_stale = true;
    }

    struct line *line = operand_of(instruction, operand);

    if (!line) {
        return;
    }
    if (instruction == DO_dhwb || instruction == DO_dhwbi || instruction == DO_diwbi) {
        write_back_is_under_way |= line->dirty;
        write_back(line);
    }
    if (instruction == DO_dpfl || instruction == DO_ipfl) {
        line->locked = true;
    } else if (instruction == DO_diu || instruction == DO_iiu) {
        line->locked = false;
    } else if (instruction != DO_dhwb) {
        invalidate(line);
    }
}

void model_memw(void)
{
    finish_store();
    write_back_is_under_way = false;
    if (model_at_barrier) {
        model_at_barrier();
    }
}

void model_isync(void)
{
    pipeline_is_stale = false;
}

uint32_t model_control(control_t control)
{
    return controls[control];
}

static void invalidate_from(struct cache *cache, uint32_t way)
{
    for (uint32_t i = way * cache->sets; i < WAYS * cache->sets; i++) {
        cache->lines[i] = (struct line){0};
    }
}

void model_set_control(control_t control, uint32_t value)
{
    finish_store();
    if (control == MEMCTL && value & MEMCTL_INVALIDATES) {
        invalidate_from(&data, ways_in_use(&data));
        invalidate_from(&code, ways_in_use(&code));
    }
    prefetched.valid &= control != PREFCTL || value;
    controls[control] = value;
}

uint32_t duet_port_lock(void)
{
    assert_false(is_masked);
    is_masked = true;
    masked_since = model_instructions;
    return 0;
}

void duet_port_unlock(uint32_t ps)
{
    (void)ps;
    is_masked = false;
    if (model_instructions - masked_since > model_most_masked) {
        model_most_masked = model_instructions - masked_since;
    }
}

/* ---- For the tests ---- */

static void forge(struct cache *cache, uintptr_t address, uint32_t way, uint8_t value, bool dirty,
                  bool locked)
{
    struct line *line = in_way(cache, address, way);

    finish_store();
    write_back(line);
    *line = (struct line){address - address % cache->line_size, true, dirty, locked, {0}, {0}};
    memset(line->bytes, value, sizeof line->bytes);
}

void forge_data_line(uintptr_t address, uint32_t way, uint8_t value, bool dirty, bool locked)
{
    forge(&data, address, way, value, dirty && WRITES_BACK, locked);
}

void forge_code_line(uintptr_t address, uint32_t way, uint8_t value, bool locked)
{
    forge(&code, address, way, value, false, locked);
}

void model_prefetch(uintptr_t address)
{
    prefetched.address = address - address % LINE;
    prefetched.valid = true;
    memcpy(prefetched.bytes, in_memory(prefetched.address), LINE);
}

void model_watch(uintptr_t address, size_t size)
{
    watched.address = address;
    watched.size = size;
}

void model_evict_all(void)
{
    finish_store();
    for (uint32_t i = 0; i < ways_in_use(&data) * data.sets; i++) {
        write_back(&data.lines[i]);
        invalidate(&data.lines[i]);
    }
}

uint32_t model_locked_lines(void)
{
    uint32_t count = 0;

    for (size_t i = 0; i < MOST_LINES; i++) {
        count += (uint32_t)(data.lines[i].locked + code.lines[i].locked);
    }
    return count;
}

uint32_t model_dirty_lines(void)
{
    uint32_t count = 0;

    finish_store();
    for (size_t i = 0; i < MOST_LINES; i++) {
        count += data.lines[i].dirty;
    }
    return count;
}

void assert_core_sees(uintptr_t address, uint8_t value, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        assert_int_equal(core_load(address + i), value);
    }
}

void assert_bus_sees(uintptr_t address, uint8_t value, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        assert_int_equal(*bus(address + i), value);
    }
}

void model_start(bool restless, uint32_t first_seed)
{
    for (size_t i = 0; i < REGIONS; i++) {
        void *stage = AT(regions[i].base);

        assert_ptr_equal(mmap(stage, regions[i].size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0),
                         stage);
    }
    store.size = watched.size = 0;
    model_at_barrier = NULL;
    memset(memory, JUNK, sizeof memory);
    invalidate_from(&data, 0);
    invalidate_from(&code, 0);
    prefetched.valid = is_masked = write_back_is_under_way = pipeline_is_stale = false;
    controls[MEMCTL] = WAYS_IN_USE(WAYS) | 1;
    controls[PREFCTL] = controls[CACHEADRDIS] = 0;
    seed = first_seed;
    is_restless = restless;
    mpu_model_reset();
    duet_port_lock_mpu();
    model_instructions = model_most_masked = 0;
}
