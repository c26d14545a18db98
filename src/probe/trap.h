/* SPDX-License-Identifier: Apache-2.0 */
/* What the probe's assembly and C share. attempt.c asserts the offsets. */
#ifndef DUET_PROBE_TRAP_H
#define DUET_PROBE_TRAP_H

#include <duet/board.h>

#include "arch/xtensa/registers.h"

#if !defined XCHAL_HAVE_SECURE || !XCHAL_HAVE_SECURE
#error "The probe has nothing to try: this core-isa.h describes a core without LX Secure Mode"
#endif
#include "monitor/core_checks.h"

/* Vectors 2 and up are those of the interrupt levels. */
#define VECTOR_KERNEL 16
#define VECTOR_USER   17
#define VECTOR_DOUBLE 18

#define TRAP_VECTOR  0
#define TRAP_PS      4
#define TRAP_EPS     8
#define TRAP_PC      12
#define TRAP_CAUSE   16
#define TRAP_ADDRESS 20
#define TRAP_A2      24

/* Snippets lie this far apart, so a family of them can be indexed. */
#define SNIPPET_SIZE 32

/* The NMI ends an attempt that has not trapped after 10 ms. */
#define PATIENCE (DUET_TIME_HZ / 100 + 1)

#endif
