/* SPDX-License-Identifier: Apache-2.0 */
/* Leaves marks in the compiler's assembly output for cmake/DuetOffsets.cmake to collect. */
#ifndef DUET_XTENSA_OFFSETS_DEFINE_H
#define DUET_XTENSA_OFFSETS_DEFINE_H

#include <stddef.h>

#define DEFINE(symbol, value)        __asm__ volatile(".ascii \"@" #symbol " %0@\"" : : "i"(value))
#define OFFSET(symbol, type, member) DEFINE(symbol, offsetof(type, member))

#endif
