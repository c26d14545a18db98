/* SPDX-License-Identifier: Apache-2.0 */
/* What each thread has of its own, and what the C library lets threads share. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <duet/board.h>

#include "rig.h"

static _Thread_local volatile int seven = 7;
static _Thread_local char zeros[40];
static _Thread_local _Alignas(64) uint64_t aligned = UINT64_C(0x1122334455667788);
_Thread_local const char *text = "initial";

static int seen_by_constructor;

__attribute__((constructor)) static void before_main(void)
{
    seen_by_constructor = seven;
    seven = -1;
}

static void use_own_variables(void *argument)
{
    int own = (int)(intptr_t)argument;

    CHECK_EQ(seven, 7);
    CHECK_EQ(zeros[39], 0);
    CHECK(aligned == UINT64_C(0x1122334455667788));
    CHECK_EQ((uintptr_t)&aligned % 64, 0);
    CHECK(strcmp(text, "initial") == 0);
    CHECK_EQ(errno, 0);

    seven = errno = own;
    memset(zeros, own, sizeof zeros);
    aligned = 0;
    text = NULL;
    osDelay(2);
    CHECK_EQ(seven, own);
    CHECK_EQ(errno, own);
    CHECK_EQ(zeros[0], own);
}

static void each_thread_starts_afresh_and_keeps_its_own(void)
{
    CHECK_EQ(seen_by_constructor, 7);
    CHECK_EQ(seven, 7);
    /* The second pair gets the stacks that the first has used. */
    for (int pair = 0; pair < 2; pair++) {
        osThreadId_t first = rig_thread(use_own_variables, (void *)1, 1);
        osThreadId_t second = rig_thread(use_own_variables, (void *)2, 1);

        osThreadJoin(first);
        osThreadJoin(second);
    }
    CHECK_EQ(seven, 7);
}

static volatile int seen_when_idle;

/* This is the thread that ran main(). */
void duet_idle(void)
{
    seen_when_idle = seven;
}

static void idle_hook_has_variables_too(void)
{
    seen_when_idle = 0;
    osDelay(2);
    CHECK(seen_when_idle == -1 || seen_when_idle == 7);
}

static void overflow(void)
{
    (void)strtol("99999999999", NULL, 10);
    seven = errno;
}

static void disturb_own(void (*start)(void (*)(void)), void (*stop)(void))
{
    errno = EDOM;
    seven = 7;
    start(overflow);
    while (rig_interrupts < 50) {
    }
    stop();
    CHECK_EQ(errno, EDOM);
    CHECK_EQ(seven, 7);
}

static void library_sets_only_the_callers_errno(void)
{
    disturb_own(rig_preempt_start, rig_preempt_stop);
    disturb_own(rig_interrupt_start, rig_interrupt_stop);
    overflow();
    CHECK_EQ(errno, ERANGE);
}

struct blocks {
    unsigned char *at[8];
    uint32_t rounds, spoilt;
};

/* Replaces one block, which must still hold its pattern. */
static void churn(struct blocks *blocks)
{
    uint32_t round = blocks->rounds++;
    unsigned char **block = &blocks->at[round % 8];
    unsigned char mark = (unsigned char)(uintptr_t)block;
    size_t size = 2 + round * 7 % 61;

    if (*block && ((*block)[1] != mark || (*block)[(*block)[0] - 1] != mark)) {
        blocks->spoilt++;
    }
    free(*block);
    *block = malloc(size);
    memset(*block, mark, size);
    (*block)[0] = (unsigned char)size;
}

static struct blocks blocks_above;

static void churn_above(void)
{
    churn(&blocks_above);
}

static void heap_survives_preemption(void)
{
    static struct blocks blocks;

    rig_preempt_start(churn_above);
    while (rig_interrupts < 6000) {
        churn(&blocks);
    }
    rig_preempt_stop();
    CHECK(blocks_above.rounds > 1000);
    CHECK_EQ(blocks.spoilt + blocks_above.spoilt, 0);
}

/* The console is diverted to here while a test looks at it. */
static volatile bool is_diverted;
static char line_begins;
static uint32_t lines, mixed;

void __real_duet_board_putc(char c);

void __wrap_duet_board_putc(char c)
{
    if (!is_diverted) {
        __real_duet_board_putc(c);
    } else if (c == '\n') {
        line_begins = 0;
        lines++;
    } else if (!line_begins) {
        line_begins = c;
    } else if (c != line_begins) {
        mixed++;
    }
}

static void print_above(void)
{
    printf("%d\n", 222);
}

static void printed_lines_stay_whole(void)
{
    is_diverted = true;
    rig_preempt_start(print_above);
    while (rig_interrupts < 600) {
        printf("%d%s\n", 11111, "1111111111");
        puts("3333333333");
    }
    rig_preempt_stop();
    is_diverted = false;
    CHECK(lines > 200);
    CHECK_EQ(mixed, 0);
}

void suite(void)
{
    RUN(each_thread_starts_afresh_and_keeps_its_own);
    RUN(idle_hook_has_variables_too);
    RUN(library_sets_only_the_callers_errno);
    RUN(heap_survives_preemption);
    RUN(printed_lines_stay_whole);
}
