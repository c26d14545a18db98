/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm.h>
#include <stdarg.h>
#include <stdbool.h>

#include "port.h"

typedef struct {
    unsigned width;
    char fill;
} field_t;

static void put_text(const char *text)
{
    while (*text != '\0') {
        board_console_put(*text++);
    }
}

static void put_number(uint32_t magnitude, bool negative, uint32_t base, field_t field)
{
    char text[sizeof("-4294967295")] = {0};
    char *const end = &text[sizeof(text) - 1];
    char *first = end;

    do {
        *--first = "0123456789abcdef"[magnitude % base];
        magnitude /= base;
    } while (magnitude != 0);
    if (negative) {
        *--first = '-';
    }
    for (unsigned length = (unsigned)(end - first); length < field.width; ++length) {
        board_console_put(field.fill);
    }
    put_text(first);
}

void duet_arm_print(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    for (; *format != '\0'; ++format) {
        if (*format != '%') {
            board_console_put(*format);
            continue;
        }
        field_t field = {.fill = *++format == '0' ? '0' : ' '};
        for (; *format >= '0' && *format <= '9'; ++format) {
            field.width = field.width * 10 + (unsigned)(*format - '0');
        }
        if (*format == 's') {
            put_text(va_arg(arguments, const char *));
        } else if (*format == 'd') {
            const int value = va_arg(arguments, int);
            put_number(value < 0 ? 0U - (uint32_t)value : (uint32_t)value, value < 0, 10, field);
        } else if (*format == 'u' || *format == 'x') {
            put_number(va_arg(arguments, unsigned), false, *format == 'u' ? 10 : 16, field);
        } else if (*format == '\0') {
            break;
        } else {
            board_console_put(*format);
        }
    }
    va_end(arguments);
}
