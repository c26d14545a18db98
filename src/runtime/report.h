/* SPDX-License-Identifier: Apache-2.0 */
/* Printing last words. */
#ifndef DUET_RUNTIME_REPORT_H
#define DUET_RUNTIME_REPORT_H

#include <stdarg.h>

/* For what runs only after a crash. The compiler makes it small instead of fast. */
#define RARE __attribute__((cold))

/* These take the formats of duet_panic(). The first does not end the line. */
RARE void duet_report_part(const char *format, ...);
RARE void duet_report_line(const char *format, va_list arguments);

#endif
