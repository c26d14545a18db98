/* SPDX-License-Identifier: Apache-2.0 */
/* A printf for last words. It uses neither the C library nor much stack: either may be the cause.
 */
#include <duet/board.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"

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
