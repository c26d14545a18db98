/* SPDX-License-Identifier: Apache-2.0 */
/* Reports of faults. They use neither the C library nor much stack, as either may be the cause. */
#include <duet/board.h>
#include <duet/system.h>

#include "port.h"

static void print_text(const char *text)
{
    while (*text) {
        duet_board_putc(*text++);
    }
}

static void print_number(uint32_t value, uint32_t base, int least_digits)
{
    char text[11];
    char *first = &text[10];

    *first = '\0';
    while (value || least_digits > 0) {
        *--first = "0123456789abcdef"[value % base];
        value /= base;
        least_digits--;
    }
    print_text(first);
}

static void print_line(const char *format, va_list arguments)
{
    for (; *format; format++) {
        char conversion = *format == '%' ? format[1] : '\0';

        if (conversion == 's') {
            print_text(va_arg(arguments, const char *));
        } else if (conversion == 'u') {
            print_number(va_arg(arguments, uint32_t), 10, 1);
        } else if (conversion == 'x') {
            print_number(va_arg(arguments, uint32_t), 16, 8);
        } else {
            duet_board_putc(*format);
            continue;
        }
        format++;
    }
    duet_board_putc('\n');
}

void duet_port_report(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}

void duet_panic(const char *format, ...)
{
    va_list arguments;

    duet_port_lock();
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    duet_world_abort();
}

const char *duet_port_cause_name(uint32_t cause)
{
    static const struct {
        uint8_t first, last;
        const char *name;
    } names[] = {
        {0, 0, "illegal instruction"},
        {1, 1, "syscall"},
        {2, 3, "memory error"},
        {4, 4, "low interrupt"},
        {6, 6, "divide by zero"},
        {8, 8, "privileged instruction"},
        {9, 9, "unaligned access"},
        {12, 15, "bus error"},
        {20, 20, "fetch prohibited"},
        {28, 28, "load prohibited"},
        {29, 29, "store prohibited"},
        {32, 39, "coprocessor disabled"},
        {CAUSE_DEBUG, CAUSE_DEBUG, "breakpoint"},
    };

    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (cause >= names[i].first && cause <= names[i].last) {
            return names[i].name;
        }
    }
    return "exception";
}

static const char *name_of(const struct duet_context *context)
{
    return context->object.name ? context->object.name : "";
}

void duet_port_stack_overflow(const struct duet_context *context)
{
    duet_panic("stack overflow in thread \"%s\"", name_of(context));
}

void duet_port_fault(uint32_t cause, uint32_t pc, uint32_t address)
{
    duet_panic("fault in thread \"%s\": %s, cause=%u pc=0x%x address=0x%x",
               name_of(duet_cpu.current), duet_port_cause_name(cause), cause, pc, address);
}
