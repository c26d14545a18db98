/* SPDX-License-Identifier: Apache-2.0 */
/*
 * How a benchmark times itself. A figure is what lies strictly between two marks, each a single
 * read of CCOUNT in marks.S: instructions on the emulator, cycles on hardware. The marks have
 * names, so that duet-bench can find the same stretch in an instruction trace and recount it.
 */
#ifndef BENCH_H
#define BENCH_H

#include <stdint.h>

#include <duet/irq.h>

enum {
    BENCH_RUNS = 1000,
    BENCH_SWITCH_RUNS = 20000,
};

typedef enum {
    BENCH_UNMARKED, /* the row is not a plain stretch between marks, and is not recounted */
    BENCH_CALL,     /* before the call instruction of bench_call() */
    BENCH_RETURN,   /* after that call has returned */
    BENCH_WAKE,     /* after the call in bench_wait() has returned */
    BENCH_VECTOR,   /* before the first instruction of the interrupt that bench_unmask() admits */
    BENCH_ENTRY,    /* before the first instruction of the target of bench_entry() */
    BENCH_RAISED,   /* when a line was raised; no instruction marks it, so it is not recounted */
} bench_mark_t;

/** CCOUNT when each mark was last passed in this world. BENCH_CALL is noted only on return. */
extern volatile uint32_t bench_marks[BENCH_ENTRY + 1];

typedef void bench_function_t(void);

/** BENCH_TIME(function, argument...) calls it between two marks. Up to five 32-bit arguments. */
#define BENCH_TIME(...) BENCH_PAD_(bench_call, __VA_ARGS__, 0, 0, 0, 0, 0, 0)

/** The same for a call that blocks, and that ends at BENCH_WAKE. */
#define BENCH_WAIT(...) BENCH_PAD_(bench_wait, __VA_ARGS__, 0, 0, 0, 0, 0, 0)

#define BENCH_PAD_(how, function, a, b, c, d, e, ...)                                   \
    how((uintptr_t)(a), (uintptr_t)(b), (uintptr_t)(c), (uintptr_t)(d), (uintptr_t)(e), \
        (bench_function_t *)(function))

int32_t bench_call(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e,
                   bench_function_t *function);
int32_t bench_wait(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e,
                   bench_function_t *function);

/** For code that is in line, as a veneer is: the mark `call` or `return`, read into a variable. */
#define BENCH_MARK(mark, count) \
    __asm__ volatile("bench_mark_" #mark "_%=: rsr.ccount %0" : "=r"(count) : : "memory")

/** Measures and reports the row `name`: an in-line call of `function`, which must give DUET_OK. */
#define BENCH_IN_LINE(name, function)                         \
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) { \
        uint32_t before, after;                               \
                                                              \
        BENCH_MARK(call, before);                             \
        int32_t status = function();                          \
        BENCH_MARK(return, after);                            \
        bench_marks[BENCH_CALL] = before;                     \
        bench_marks[BENCH_RETURN] = after;                    \
        BENCH_REQUIRE(status == DUET_OK);                     \
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));   \
    }                                                         \
    bench_report(name, BENCH_CALL, BENCH_RETURN)

/** Stands in for a handler or callback of any type: marks, then jumps to bench_entry_target. */
bench_function_t bench_entry;
extern bench_function_t *volatile bench_entry_target;

/** Masks low and mid interrupts in any world, and returns the PS for bench_unmask(). */
uint32_t bench_mask(void);

/** Waits until `line` is pending, then restores `ps`, so that its interrupt is taken at once. */
void bench_unmask(uint32_t ps, uint32_t line);

/** How often to repeat: `wanted`, or just a few times when the run is traced. */
uint32_t bench_runs(uint32_t wanted);

/** What lies between two marks. */
uint32_t bench_between(bench_mark_t from, bench_mark_t to);

/** Adds a figure to the row that is being measured. */
void bench_add(uint32_t figure);

/** Prints the row and begins the next. Its figures were taken between these marks. */
void bench_report(const char *name, bench_mark_t from, bench_mark_t to);

/** Prints a row that is one size. */
void bench_report_bytes(const char *name, uint32_t bytes);

/** Times a known run of instructions. Every program does so first, in one of its worlds. */
void bench_calibrate(void);

/** Ends the program with an error unless the condition holds. */
#define BENCH_REQUIRE(condition) ((condition) ? (void)0 : bench_fail(#condition, __LINE__))

__attribute__((noreturn)) void bench_fail(const char *condition, uint32_t line);

/** Starts the kernel with one thread of normal priority, and exits with 0 when that returns. */
int bench_main(bench_function_t *measure);

#endif
