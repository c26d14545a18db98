/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World's event trace, for tools/duet-trace. The setting DUET_TRACE_EVENTS turns it on; without
 * it, and in other worlds, all of this compiles to nothing. For C and assembly.
 */
#ifndef DUET_TRACE_H
#define DUET_TRACE_H

#include <duet/config.h>

#if defined(DUET_WORLD_SECURE) && DUET_TRACE_EVENTS > 0
#define DUET_TRACING 1
#else
#define DUET_TRACING 0
#endif

/* Only duet_trace_mark() and duet_trace_print() are public. Neither can fail. */

/* The kinds of event, with what their `detail` and `word` hold. */
#define DUET_TRACE_THREAD        0  /* the low bits of its address; its name */
#define DUET_TRACE_SLEEP         1  /* until the next event */
#define DUET_TRACE_IRQ_BEGIN     2  /* the line; the handler */
#define DUET_TRACE_IRQ_END       3  /* the line */
#define DUET_TRACE_GUEST_ENTER   4  /* - */
#define DUET_TRACE_GUEST_LEAVE   5  /* why, as in src/monitor/leave.h */
#define DUET_TRACE_SERVICE_BEGIN 6  /* the low bits of the SSC's number; the service */
#define DUET_TRACE_SERVICE_END   7  /* -; the result */
#define DUET_TRACE_SEND          8  /* the length; the destination */
#define DUET_TRACE_RECEIVE       9  /* the length; the destination */
#define DUET_TRACE_MARK          10 /* -; the text */

#ifndef __ASSEMBLER__

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if DUET_TRACING

/** Puts a labelled mark on the timeline. The text must be a constant. Any context. */
#define duet_trace_mark(text) duet_trace_record(DUET_TRACE_MARK, 0, (uintptr_t)(text))

/**
 * Prints the events that have not been printed yet, as the end of the program does. Any context;
 * interrupts are masked for one line at a time.
 */
void duet_trace_print(void);

/* ---- For Duet. Any context. ---- */

/** Keeps 24 bits of `detail`. When the buffer is full, the oldest event is lost. */
void duet_trace_record(uint32_t kind, uint32_t detail, uint32_t word);

/** The core is about to sleep. Returns true if it has printed an event and should not. */
bool duet_trace_idle(void);

#else

#define duet_trace_mark(text)                 ((void)0)
#define duet_trace_print()                    ((void)0)
#define duet_trace_record(kind, detail, word) ((void)0)
#define duet_trace_idle()                     false

#endif

#ifdef __cplusplus
}
#endif

#endif
#endif
