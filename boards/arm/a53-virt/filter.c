/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Stands in for a bus filter, which QEMU's virt machine lacks: an identity stage-2 translation
 * that maps only what N-World may reach. It does not bind DMA masters, so N-World is given none.
 *
 * A stage-2 fault is taken to EL2, whose every vector is a single SMC.
 */
#include <stddef.h>

#include "cortex_a53.h"

#define ENTRIES    512U
#define BLOCK_SIZE (ENTRIES * PAGE_SIZE)

#define DESCRIPTOR_BLOCK   0x1U
#define DESCRIPTOR_TABLE   0x3U
#define DESCRIPTOR_PAGE    0x3U
#define DESCRIPTOR_ADDRESS 0xfffff000U
/* Accessed, inner shareable, readable and writable; then write-back memory or Device-nGnRE. */
#define AS_MEMORY (0x7c0U | 0x3cU)
#define AS_DEVICE (0x7c0U | 0x04U)

/* 4 GiB in 4 KiB pages from level 1. Walks bypass the cache, as S-World's writes do. */
#define VTCR          0x80000060U
#define HCR_AARCH64   0x80000000U
#define HCR_STAGE_2   0x00000001U
#define SCTLR_EL2_OFF 0x30c50830U

#define VECTOR_COUNT    16U
#define VECTOR_SIZE     0x80U
#define INSTRUCTION_SMC 0xd4000003U

static const struct {
    uint32_t base;
    uint32_t size;
    uint32_t attributes;
} regions[] = {
    {NORMAL_MEMORY, NORMAL_MEMORY_SIZE, AS_MEMORY}, {NORMAL_WINDOW, WINDOW_SIZE, AS_MEMORY},
    {GIC_DISTRIBUTOR, PAGE_SIZE, AS_DEVICE},        {GIC_CPU, GIC_CPU_SIZE, AS_DEVICE},
    {NORMAL_DOORBELL, PAGE_SIZE, AS_DEVICE},        {NORMAL_CONSOLE, PAGE_SIZE, AS_DEVICE},
    {XTENSA_ROM, XTENSA_ROM_SIZE, AS_MEMORY},       {XTENSA_RAM, XTENSA_RAM_SIZE, AS_MEMORY},
};

static uint64_t *new_page(void)
{
    static uint32_t used;

    if (used == FILTER_MEMORY_SIZE) {
        __builtin_trap();
    }
    uint64_t *page = (uint64_t *)(uintptr_t)(FILTER_MEMORY + used);
    used += PAGE_SIZE;
    return __builtin_memset(page, 0, PAGE_SIZE);
}

static uint64_t *table_below(uint64_t *entry)
{
    if (*entry == 0) {
        *entry = (uintptr_t)new_page() | DESCRIPTOR_TABLE;
    }
    return (uint64_t *)(*entry & DESCRIPTOR_ADDRESS);
}

static void map(uint64_t *root, uint32_t address, uint32_t size, uint32_t attributes)
{
    for (const uint32_t end = address + size; address < end;) {
        const uint32_t block = address / BLOCK_SIZE;
        uint64_t *entry = &table_below(&root[block / ENTRIES])[block % ENTRIES];

        if (address % BLOCK_SIZE == 0 && end - address >= BLOCK_SIZE) {
            *entry = address | attributes | DESCRIPTOR_BLOCK;
            address += BLOCK_SIZE;
        } else {
            table_below(entry)[address / PAGE_SIZE % ENTRIES] =
                address | attributes | DESCRIPTOR_PAGE;
            address += PAGE_SIZE;
        }
    }
}

void filter_init(void)
{
    const uintptr_t vectors = (uintptr_t)new_page();
    uint64_t *root = new_page();

    for (uintptr_t i = 0; i < VECTOR_COUNT; ++i) {
        REGISTER(vectors + i * VECTOR_SIZE) = INSTRUCTION_SMC;
    }
    for (size_t i = 0; i < sizeof(regions) / sizeof(regions[0]); ++i) {
        map(root, regions[i].base, regions[i].size, regions[i].attributes);
    }
    WRITE_SYSTEM(sctlr_el2, SCTLR_EL2_OFF);
    WRITE_SYSTEM(vbar_el2, vectors);
    WRITE_SYSTEM(vtcr_el2, VTCR);
    WRITE_SYSTEM(vttbr_el2, root);
    WRITE_SYSTEM(hcr_el2, HCR_AARCH64 | HCR_STAGE_2);
    __asm__ volatile("dsb sy\n\tisb\n\ttlbi alle1\n\tic iallu\n\tdsb sy\n\tisb" ::: "memory");
}

/* HPFAR holds the page's number from bit 4 up. */
duet_arm_fault_t filter_fault(void)
{
    return (duet_arm_fault_t){
        .denied = true,
        .address = (uint32_t)((READ_SYSTEM(hpfar_el2) >> 4) * PAGE_SIZE +
                              READ_SYSTEM(far_el2) % PAGE_SIZE),
        .pc = (uint32_t)READ_SYSTEM(elr_el2),
    };
}
