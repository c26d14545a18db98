/* SPDX-License-Identifier: Apache-2.0 */
/* The C library from several threads. CMakeLists.txt checks the lines that are printed. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "suite.h"

static void formatting_and_wide_arithmetic_work(void)
{
    volatile uint64_t wide = 0xfedcba9876543210U;
    volatile int32_t narrow = -1000003;
    char text[64];
    snprintf(text, sizeof text, "%llu %" PRId32 " %" PRId32 " %5s|%04x",
             (unsigned long long)(wide / 1000003U * 7U), narrow / 17, narrow % 17, "ab", 0xbeU);
    CHECK(strcmp(text, "128552924152674 -58823 -12    ab|00be") == 0);
    CHECK_EQ(strtol("-0x7f", NULL, 0), -127);
}

static osThreadId_t interrupter;
static osMutexId_t console;

static void wake_interrupter(void)
{
    osThreadFlagsSet(interrupter, 1);
}

static void format(const char *word, unsigned number)
{
    const size_t size = 24 + number % 64;
    char *text = malloc(size);
    char *end = NULL;
    if (text == NULL) {
        abort();
    }
    CHECK_EQ(snprintf(text, size, "%010u%s", number, word), 10 + strlen(word));
    CHECK_EQ(strtoul(text, &end, 10), number);
    CHECK(strcmp(end, word) == 0);
    free(text);
}

static void format_when_woken(void *unused)
{
    (void)unused;
    for (unsigned number = 1;; number *= 3) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        format("urgent", number);
    }
}

static void formatting_and_the_heap_bear_preemption(void)
{
    interrupter = spawn(format_when_woken, NULL, HIGH);
    alarm_open(wake_interrupter);
    for (unsigned step = 1; step < 100; step++) {
        alarm_start(step * TICK_COUNTS / 5000);
        format("lazy dog", ~step);
    }
    alarm_close();
}

static void print(const char *word, unsigned number)
{
    CHECK_EQ(osMutexAcquire(console, osWaitForever), osOK);
    printf("<%s %u>\n", word, number);
    CHECK_EQ(osMutexRelease(console), osOK);
}

static void print_when_woken(void *unused)
{
    (void)unused;
    for (unsigned line = 0;; line++) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        print("URGENT", line);
    }
}

/* The urgent thread wakes in the midst of the other's printf(). */
static void threads_print_whole_lines_under_a_mutex(void)
{
    console = osMutexNew(&(osMutexAttr_t){.attr_bits = osMutexPrioInherit});
    interrupter = spawn(print_when_woken, NULL, HIGH);
    alarm_open(wake_interrupter);
    for (unsigned line = 0; line < 12; line++) {
        alarm_start((line + 10) * TICK_COUNTS / 2500);
        print("lazy dog", line);
        osDelay(1);
    }
    alarm_close();
    CHECK_EQ(osMutexDelete(console), osOK);
}

static void print_from_isr(void)
{
    CHECK_EQ(printf("<%s>\n", "isr"), 6);
}

static void printing_needs_no_right_to_block(void)
{
    in_both_isr_contexts(print_from_isr);
    osKernelLock();
    CHECK_EQ(printf("<%s>\n", "locked"), 9);
    CHECK_EQ(osKernelUnlock(), 1);
}

void libc_tests(void)
{
    TEST(formatting_and_wide_arithmetic_work);
    WITH_ALARM(TEST(formatting_and_the_heap_bear_preemption));
    WITH_ALARM(TEST(threads_print_whole_lines_under_a_mutex));
    TEST(printing_needs_no_right_to_block);
}
