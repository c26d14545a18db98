/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A printf for last words. It uses neither the C library nor much stack: either may be the cause.
 */
#include "report.h"

#include <duet/board.h>
#include <duet/config.h>

#include "arch/xtensa/port.h"

static void print_text(const char *text)
{
    while (*text) {
        duet_board_putc(*text++);
    }
}

static RARE void print_number(uint32_t value, uint32_t base, int least_digits)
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

static RARE void print(const char *format, va_list arguments)
{
    for (; DUET_REPORTS && *format; format++) {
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
}

void duet_report_part(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print(format, arguments);
    va_end(arguments);
}

void duet_report_line(const char *format, va_list arguments)
{
    print(format, arguments);
    duet_report_part("\n");
}

void duet_port_report(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    duet_report_line(format, arguments);
    va_end(arguments);
}
