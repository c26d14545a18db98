/* SPDX-License-Identifier: Apache-2.0 */
/*
 * AN dies once for each probe, with messages in flight. Each new life checks S-World's record of
 * the last death, and that both links work.
 */
#include "fixture.h"
#include "memory_map.h"

#define IN_FLIGHT 300U

typedef struct {
    void (*attempt)(uint32_t address);
    uint32_t address;
    enum {
        DENIED_AT_ADDRESS,
        DENIED,
        CRASHED
    } outcome;
} probe_t;

static void load(uint32_t address)
{
    (void)*(volatile uint32_t *)(uintptr_t)address;
}

static void store(uint32_t address)
{
    *(volatile uint32_t *)(uintptr_t)address = 1;
}

static void jump(uint32_t address)
{
#ifdef __thumb__
    address |= 1;
#endif
    ((void (*)(void))(uintptr_t)address)();
}

static void load_masked(uint32_t address)
{
    (void)duet_arm_lock();
    load(address);
}

static void load_secure_window(void)
{
    load(SECURE_WINDOW);
}

/* The doorbell's interrupt is then still active when AN starts again. */
static void load_in_interrupt(uint32_t address)
{
    (void)address;
    stream.after_each = load_secure_window;
    extend_stream(1);
    finish_stream();
}

static void undefined_instruction(uint32_t address)
{
    (void)address;
    __asm__ volatile("udf #0");
}

static void push_onto(uint32_t address)
{
#ifdef __thumb__
    __asm__ volatile("msr msplim, %1\n\tmov sp, %0\n\tpush {r0}" : : "r"(address + 64), "r"(0));
#else
    __asm__ volatile("mov sp, %0\n\tstr x0, [sp, #-16]!" : : "r"((uintptr_t)address + 64));
#endif
}

#ifdef __thumb__
#include "cortex_m33.h"

#define SYST_RUN 0x7U

/* As the SysTick handler, this ends its own exception without returning to what it interrupted. */
static void call_secure_for_ever(void)
{
    __asm__ volatile("mov sp, %0" : : "r"(__stack_top));
    REGISTER(SHCSR) = 0;
    for (;;) {
        query(QUERY_FAULTS);
    }
}

/* Each tick that lands inside the secure gateway leaves a frame on the secure stack. */
static void abandon_secure_calls(uint32_t address)
{
    static _Alignas(512) vector_t vectors[EXCEPTION_SYSTICK + 1];

    (void)address;
    NVIC_WORD(NVIC_ICER, NORMAL_DOORBELL_IRQ) = NVIC_BIT(NORMAL_DOORBELL_IRQ);
    vectors[EXCEPTION_SYSTICK] = call_secure_for_ever;
    REGISTER(VTOR) = (uintptr_t)vectors;
    REGISTER(SYST_RVR) = CLOCK_HZ / 5000;
    REGISTER(SYST_CSR) = SYST_RUN;
    call_secure_for_ever();
}
#endif

static const probe_t probes[] = {
    {load, SECURE_WINDOW, DENIED_AT_ADDRESS},
    {load, SECURE_WINDOW + WINDOW_SIZE - 4, DENIED_AT_ADDRESS},
    {store, SECURE_WINDOW, DENIED_AT_ADDRESS},
    {store, SECURE_DOORBELL, DENIED_AT_ADDRESS},
#ifdef __thumb__
    /* Its non-secure alias. */
    {store, SECURE_DOORBELL - 0x10000000, DENIED_AT_ADDRESS},
    {abandon_secure_calls, 0, CRASHED},
#else
    {store, FILTER_MEMORY, DENIED_AT_ADDRESS},
    {store, PCI_CONFIGURATION, DENIED_AT_ADDRESS},
#endif
    {store, SECURE_CONSOLE, DENIED_AT_ADDRESS},
    {store, SECURE_POWER, DENIED_AT_ADDRESS},
    {load, SECURE_RAM, DENIED_AT_ADDRESS},
    {jump, SECURE_ROM + 0x100, DENIED},
    {load_masked, SECURE_WINDOW + 4, DENIED_AT_ADDRESS},
    {load_in_interrupt, SECURE_WINDOW, DENIED_AT_ADDRESS},
    {push_onto, SECURE_WINDOW, DENIED},
    {undefined_instruction, 0, CRASHED},
};

static bool death_was_recorded(const probe_t *probe)
{
#ifdef __thumb__
    /* Armv8-M need not record the address of a SecureFault, and QEMU does not. */
    if (query(QUERY_LAST_ADDRESS) == 0 && probe->outcome != CRASHED) {
        return EXPECT(query(QUERY_LAST_DENIED));
    }
#endif
    return EXPECT(query(QUERY_LAST_DENIED) == (probe->outcome != CRASHED)) &&
           EXPECT(probe->outcome != DENIED_AT_ADDRESS ||
                  query(QUERY_LAST_ADDRESS) == probe->address);
}

void run_test(void)
{
    const uint32_t life = duet_arm_restarts();

    if (!EXPECT(query(QUERY_FAULTS) == life) ||
        (life > 0 && !death_was_recorded(&probes[life - 1]))) {
        return;
    }
    if (both_links_work() && life < sizeof(probes) / sizeof(probes[0])) {
        extend_stream(IN_FLIGHT);
        probes[life].attempt(probes[life].address);
        expect(false, "AN survived its probe", __LINE__);
    }
    load(NORMAL_WINDOW + WINDOW_SIZE - 4);
}
