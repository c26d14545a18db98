/* SPDX-License-Identifier: Apache-2.0 */
#include "report.h"

#include <stdarg.h>

#include "attempt.h"

static uint32_t held, failed, skipped;
static bool is_settled; /* the current rule's line has its outcome */

static void print_text(const char *text)
{
    while (*text != '\0') {
        duet_board_putc(*text++);
    }
}

static void print_number(uint32_t value, uint32_t base)
{
    uint32_t unit = 1;

    while (value / unit >= base) {
        unit *= base;
    }
    for (; unit != 0; unit /= base) {
        duet_board_putc("0123456789abcdef"[value / unit % base]);
    }
}

static void print_list(const char *format, va_list values)
{
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            duet_board_putc(*format);
        } else if (*++format == 's') {
            print_text(va_arg(values, const char *));
        } else {
            print_text(*format == 'x' ? "0x" : "");
            print_number(va_arg(values, uint32_t), *format == 'x' ? 16 : 10);
        }
    }
}

void probe_print(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    print_list(format, values);
    va_end(values);
}

static void print_trap(void)
{
    static const char *const names[] = {"kernel", "user", "double"};

    if (probe_trap.vector >= VECTOR_KERNEL) {
        probe_print("    last trap: %s vector, cause %u, EXCVADDR %x",
                    names[probe_trap.vector - VECTOR_KERNEL], probe_trap.cause, probe_trap.address);
    } else {
        probe_print("    last trap: level %u, EPS %x", probe_trap.vector, probe_trap.eps);
    }
    probe_print(", pc %x, PS %x\n", probe_trap.pc, probe_trap.ps);
}

bool probe_expect(bool is_met, const char *failure, ...)
{
    if (!is_met && !is_settled) {
        va_list values;

        is_settled = true;
        failed++;
        probe_print("FAILS: ");
        va_start(values, failure);
        print_list(failure, values);
        va_end(values);
        probe_print("\n");
        if (probe_trap.vector != 0) {
            print_trap();
        }
    }
    return is_met;
}

void probe_skip(const char *reason)
{
    if (!is_settled) {
        is_settled = true;
        skipped++;
        probe_print("not tried: %s\n", reason);
    }
}

bool probe_rule(const char *rule, void (*trial)(void))
{
    uint32_t failed_before = failed;

    probe_print("rule: %s ... ", rule);
    is_settled = false;
    trial();
    if (!is_settled) {
        held++;
        probe_print("holds\n");
    }
    return failed == failed_before;
}

void probe_reading(const char *question, const char *(*trial)(void))
{
    probe_print("reading: %s ... ", question);
    probe_print("%s\n", trial());
}

void probe_conclude(void)
{
    probe_print("verdict: %s (%u rules hold, %u fail, %u not tried)\n",
                failed    ? "DO NOT RELY ON DUET ON THIS BOARD"
                : skipped ? "incomplete"
                          : "this board behaves as Duet needs",
                held, failed, skipped);
    duet_board_exit(failed ? 1 : skipped ? 2 : 0);
}

void probe_lost(void)
{
    is_settled = false;
    probe_expect(false, "the probe itself trapped, and cannot go on");
    probe_conclude();
}
