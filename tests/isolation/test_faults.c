/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World's own faults. Each ends the run in a report, for which CTest looks. The parameter chooses
 * one. Wherever the guest would go on, it prints a line that CTest rejects.
 */
#include <stdio.h>

#include <duet/ns_work.h>

#include "rig.h"

static volatile uint32_t depth;
static void (*in_call)(void);

DUET_SSC(fail, SSC_OF_TEST);

DUET_SERVICE(fail)
{
    in_call();
    return SERVED;
}

static void load_from_nowhere(void)
{
    depth = duet_device_read(0x10000);
}

static void write_code(void)
{
    duet_device_write(DUET_ROM_BASE, 0);
}

static void run_data(void)
{
    static uint32_t code = 0xf00d; /* ret.n */
    void (*volatile function)(void) = (void (*)(void))(uintptr_t)&code;

    function();
}

static void make_an_ssc(void)
{
    __asm__ volatile("mov a2, %0; syscall" : : "r"(SSC_NOTHING) : "a2", "memory");
}

static void hit_a_break(void)
{
    __asm__ volatile("break 1, 1");
}

static void fault_with_excm_set(void)
{
    __asm__ volatile("wsr.ps %0; rsync; ill" : : "r"(PS_EXCM | PS_PNSM | 3));
}

/* NOLINTNEXTLINE(misc-no-recursion): it is there to fill a stack */
static void descend(uintptr_t bottom)
{
    volatile uint32_t frame[8];

    for (uint32_t i = 0; i < COUNT(frame); i++) {
        frame[i] = depth++;
    }
    if ((uintptr_t)frame > bottom) {
        descend(bottom);
    }
    depth = frame[0];
}

static void overflow_interrupt_stack(void)
{
    descend(0);
}

/*
 * The overflows of thread stacks land in room that nothing else uses. Being data, it lies above the
 * rig's stacks, so a check against the wrong stack's limit would pass.
 */
static struct {
    uint64_t room[64], stack[128];
} small = {.room = {1}};

static void overflow_thread_stack(void)
{
    for (uint32_t i = 0; i < COUNT(small.stack) / 8; i++) {
        ((volatile uint64_t *)small.stack)[i] = 0;
    }
    descend((uintptr_t)small.stack);
}

static void lend(void *argument)
{
    (void)argument;
    play();
    printf("duet_call_ns() returned\n");
}

/* Leaves too little for the monitor's own frame, without touching the stack's lowest word. */
static void lend_at_the_brink(void *argument)
{
    uint8_t here;
    volatile uint8_t *taken = __builtin_alloca((uintptr_t)&here - (uintptr_t)small.stack - 96);

    __asm__ volatile("" : : "r"(taken));
    duet_call_ns();
    lend(argument);
}

static void overflow_and_wait(void *argument)
{
    (void)argument;
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    overflow_thread_stack();
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
}

static void fault_when_woken(void *argument)
{
    (void)argument;
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    load_from_nowhere();
}

static bool overflow_in_step(void *argument)
{
    (void)argument;
    overflow_thread_stack();
    return false;
}

static void lend_to_ringer(void *argument)
{
    static duet_ns_work_t work = {.step = overflow_in_step};

    duet_ns_work_attach(&work, XS_DOORBELL_LINE, XS_DOORBELL + DOORBELL_PENDING);
    prepare(guest_ring_then_report);
    guest_before.a[12] = XS_SENDER;
    lend(argument);
}

static osThreadId_t thread;

static void wake_thread(void)
{
    osThreadFlagsSet(thread, 1);
}

static const struct {
    void (*in_call)(void);
    void (*in_handler)(void);
    osThreadFunc_t thread;
} cases[] = {
    {.in_call = load_from_nowhere},
    {.in_call = write_code},
    {.in_call = run_data},
    {.in_call = make_an_ssc},
    {.in_call = hit_a_break},
    {.in_call = fault_with_excm_set},
    {.in_handler = load_from_nowhere},
    {.in_handler = overflow_interrupt_stack},
    {.in_handler = wake_thread, .thread = fault_when_woken},
    {.in_call = wake_thread, .thread = overflow_and_wait},
    {.in_call = overflow_thread_stack, .thread = lend},
    {.thread = lend_at_the_brink},
    {.thread = lend_to_ringer},
};

void run_tests(void)
{
    uint32_t choice = parameter(0, 0);

    set_vectors(guest_report, guest_report);
    in_call = cases[choice].in_call;
    prepare(in_call ? guest_syscall_then_report : guest_wait_then_trap);
    guest_before.a[2] = SSC_OF_TEST;
    guest_before.a[12] = cases[choice].in_handler ? 2000 : 1;
    if (cases[choice].in_handler) {
        timer_start(&level2, 2000, 0, cases[choice].in_handler);
    }
    if (cases[choice].thread) {
        thread = osThreadNew(cases[choice].thread, NULL,
                             &(osThreadAttr_t){.name = "small",
                                               .priority = osPriorityHigh,
                                               .stack_mem = small.stack,
                                               .stack_size = sizeof small.stack});
    }
    lend(NULL);
}
