/* SPDX-License-Identifier: Apache-2.0 */
/* Three tasks that would notice a lost register, a lost wake-up or a broken critical section. */
#include "kernel.h"

enum {
    ITEMS = 300,
    SECTION_ROUNDS = 60,
    UART_STATUS = 5,
    UART_IS_FREE = 0x20,
};

/* The linker script places these. */
extern volatile uint32_t uart[], exit_register;

static volatile uint32_t filled, emptied = 1, finished;
static volatile uint32_t item, halves[2];

static void print(const char *text)
{
    for (; *text; text++) {
        while (!(uart[UART_STATUS] & UART_IS_FREE)) {
        }
        uart[0] = (uint8_t)*text;
    }
}

__attribute__((noreturn)) static void finish(uint32_t code)
{
    exit_register = code;
    for (;;) {
    }
}

void kernel_panic(const char *reason)
{
    print("plain kernel failed: ");
    print(reason);
    print("\n");
    finish(1);
}

/* Deep enough to overflow the register windows. */
__attribute__((noinline)) static uint32_t triangle(uint32_t n) /* NOLINT(misc-no-recursion) */
{
    uint32_t below = n ? triangle(n - 1) : 0;

    __asm__ volatile("" : "+r"(below));
    return below + n;
}

static void count_in_a_section(void)
{
    uint32_t ps = kernel_lock();

    if (halves[0] != halves[1]) {
        kernel_panic("a critical section was entered twice");
    }
    halves[0]++;
    for (volatile uint32_t i = 0; i < SECTION_ROUNDS; i++) {
    }
    halves[1]++;
    kernel_unlock(ps);
}

static void produce(void)
{
    for (uint32_t n = 0;; n++) {
        kernel_take(&emptied);
        item = triangle(n % 32);
        count_in_a_section();
        kernel_give(&filled);
        kernel_sleep(n % 3);
    }
}

static void consume(void)
{
    for (uint32_t n = 0; n < ITEMS; n++) {
        kernel_take(&filled);
        if (item != n % 32 * (n % 32 + 1) / 2) {
            kernel_panic("a wrong item");
        }
        kernel_give(&emptied);
    }
    kernel_take(&finished);
    if (kernel_naps < ITEMS / 4 || kernel_ticks < ITEMS / 2) {
        kernel_panic("it never idled");
    }
    print("plain kernel passed\n");
    finish(0);
}

/* It never yields until it is done, so the others need the tick. */
static void compute(void)
{
    while (kernel_ticks < ITEMS / 3) {
        if (triangle(40) != 820) {
            kernel_panic("a wrong sum");
        }
        count_in_a_section();
    }
    kernel_give(&finished);
    for (;;) {
        kernel_sleep(1000);
    }
}

int main(void)
{
    kernel_add_task(produce);
    kernel_add_task(consume);
    kernel_add_task(compute);
    kernel_start();
}
