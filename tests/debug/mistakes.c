/* SPDX-License-Identifier: Apache-2.0 */
/* The mistakes that any world can make. The tests find lines by the comments at their ends. */
#include "mistakes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <duet/board.h>
#include <duet/irq.h>
#include <duet/system.h>

#include "devices.h"

#ifdef DUET_WORLD_NORMAL
#define CONSOLE NORMAL_CONSOLE
#else
#define CONSOLE SECURE_CONSOLE
#endif
#define CONSOLE_HAS_DATA 1U

#define SECRET 0xc0ffee42U

/* Volatile, so that the compiler cannot foresee the mistakes. */
static volatile int zero, counter;
static int *volatile nowhere;
static char *volatile text;
static void (*volatile no_function)(void);

static char choice[32];
static osMutexId_t left, right;

void read_choice(void)
{
    for (size_t length = 0; length < sizeof choice - 1; length++) {
        while (!(duet_device_read(CONSOLE + CONSOLE_STATUS) & CONSOLE_HAS_DATA)) {
        }

        char c = (char)duet_device_read(CONSOLE + CONSOLE_DATA);

        if (c == '\n') {
            return;
        }
        choice[length] = c;
    }
}

bool is_chosen(const char *name)
{
    return strcmp(choice, name) == 0;
}

void spawn(const char *name, osThreadFunc_t function, osPriority_t priority)
{
    osThreadNew(function, NULL, &(osThreadAttr_t){.name = name, .priority = priority});
}

/* ---- Faults ---- */

NOINLINE void null_store(void)
{
    *nowhere = 1; /* null store */
}

static NOINLINE void null_call(void)
{
    no_function(); /* null call */
    counter++;
}

static NOINLINE void unaligned(void)
{
    static uint32_t words[2];

    counter = *(int *)((char *)words + 1 + zero); /* unaligned */
}

static NOINLINE void divide(void)
{
    counter = 100 / zero;
}

static NOINLINE void trap(void)
{
    __asm__ volatile("break 1, 15"); /* trap */
}

static NOINLINE void marked_registers(void)
{
    __asm__ volatile(".irp n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n"
                     "movi a\\n, 0x100 + \\n\n"
                     ".endr\n"
                     "ill");
}

static NOINLINE void write_constant(void)
{
    text = (char *)"constant";
    text[0] = 'C';
}

static NOINLINE void overrun(void)
{
    char buffer[8];

    text = buffer;
    memset(text, 0x21, 40 + (size_t)zero);
    text = NULL;
}

static NOINLINE void panic(void)
{
    duet_panic("out of %s", "luck"); /* panic */
}

static NOINLINE void library_fault(void)
{
    printf("%d %s\n", 1, (char *)nowhere + 8); /* library */
    counter++;
}

static void faulty_handler(void *argument)
{
    (void)argument;
    null_store(); /* handler */
    counter++;
}

static void interrupt_with(duet_irq_handler_t handler)
{
    duet_irq_attach(DUET_IRQ_SOFTWARE, handler, NULL);
    duet_irq_enable(DUET_IRQ_SOFTWARE);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    osDelay(osWaitForever);
}

static void handler_fault(void)
{
    interrupt_with(faulty_handler);
}

/* ---- Stack overflows ---- */

/* NOLINTBEGIN(misc-no-recursion) */
static NOINLINE int dig(int depth, int written)
{
    volatile char frame[64];

    for (int i = 0; i < written; i++) {
        frame[i] = (char)depth;
    }
    if (depth) {
        dig(depth - 1, written); /* dig */
    } else {
        osDelay(1);
    }
    return frame[0];
}
/* NOLINTEND(misc-no-recursion) */

static void too_deep(void)
{
    dig(50, 64);
}

static void endless(void)
{
    dig(-1, 64);
}

static void endless_sparse(void)
{
    dig(-1, 1);
}

static void dig_from_thread(void *argument)
{
    (void)argument;
    too_deep();
}

static void own_stack(void)
{
    static uint64_t stack[128];

    osThreadNew(
        dig_from_thread, NULL,
        &(osThreadAttr_t){.name = "static", .stack_mem = stack, .stack_size = sizeof stack});
    osDelay(osWaitForever);
}

static void dig_from_handler(void *argument)
{
    (void)argument;
    endless();
}

static void handler_overflow(void)
{
    interrupt_with(dig_from_handler);
}

/* ---- Runs that never end ---- */

static void wait_for_flags(void *argument)
{
    (void)argument;
    osEventFlagsWait(osEventFlagsNew(&(osEventFlagsAttr_t){.name = "events"}), 6, osFlagsWaitAll,
                     osWaitForever);
}

static NOINLINE void blocked(void)
{
    spawn("listener", wait_for_flags, osPriorityHigh);
    osSemaphoreId_t never = osSemaphoreNew(1, 0, &(osSemaphoreAttr_t){.name = "never"});

    osSemaphoreAcquire(never, osWaitForever); /* blocked */
    counter++;
}

static void take_right_then_left(void *argument)
{
    (void)argument;
    osMutexAcquire(right, osWaitForever);
    osMutexAcquire(left, osWaitForever);
}

static void deadlock(void)
{
    left = osMutexNew(&(osMutexAttr_t){.name = "left"});
    right = osMutexNew(&(osMutexAttr_t){.name = "right"});
    osMutexAcquire(left, osWaitForever);
    spawn("rival", take_right_then_left, osPriorityHigh);
    osMutexAcquire(right, osWaitForever);
}

static NOINLINE void spin(void)
{
    for (;;) {
        counter++;
    }
}

static void starve(void)
{
    spawn("meek", wait_for_flags, osPriorityLow);
    spin();
}

static void locked(void)
{
    duet_irq_lock();
    spin();
}

static void kernel_locked(void)
{
    osKernelLock();
    spin();
}

static void spin_in_handler(void *argument)
{
    (void)argument;
    spin();
}

static void stuck_handler(void)
{
    interrupt_with(spin_in_handler);
}

static void sleeper(void)
{
    for (;;) {
        osDelay(0x7fffffff);
    }
}

#define MISTAKE(name) {#name, name},

static const struct {
    const char *name;
    void (*make)(void);
} mistakes[] = {
    /* clang-format off */
    MISTAKE(null_store) MISTAKE(null_call) MISTAKE(unaligned) MISTAKE(divide) MISTAKE(trap)
    MISTAKE(marked_registers) MISTAKE(write_constant) MISTAKE(overrun) MISTAKE(panic)
    MISTAKE(library_fault) MISTAKE(handler_fault) MISTAKE(too_deep) MISTAKE(endless)
    MISTAKE(endless_sparse) MISTAKE(own_stack) MISTAKE(handler_overflow) MISTAKE(blocked)
    MISTAKE(deadlock) MISTAKE(starve) MISTAKE(locked) MISTAKE(kernel_locked) MISTAKE(stuck_handler)
    MISTAKE(sleeper)
    /* clang-format on */
};

/* Its array of unknown length gives it a frame pointer. */
static NOINLINE void outer(void (*mistake)(void), int length)
{
    volatile uint32_t key[length];

    key[0] = SECRET;
    mistake(); /* outer */
    counter += (int)key[0];
}

static void worker(void *argument)
{
    void (*mistake)(void) = own_mistake;

    (void)argument;
    for (size_t i = 0; i < sizeof mistakes / sizeof mistakes[0]; i++) {
        if (is_chosen(mistakes[i].name)) {
            mistake = mistakes[i].make;
        }
    }
    outer(mistake, 3 + zero); /* worker */
    counter++;
}

static void bystander(void *argument)
{
    (void)argument;
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
}

/* The worker's stack lies between two others, so an overflow has a neighbour to blame. */
void start_worker(void)
{
    bool has_company = strstr(choice, "endless") || is_chosen("too_deep");

    if (has_company) {
        spawn("below", bystander, osPriorityHigh);
    }
    spawn("worker", worker, osPriorityNormal);
    if (has_company) {
        spawn("above", bystander, osPriorityHigh);
    }
}
