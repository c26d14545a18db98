/* SPDX-License-Identifier: Apache-2.0 */
/* The three ways in which a world ends itself: a fault, a stack overflow and a panic. */
#include <duet/board.h>
#include <duet/config.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"
#include "wreck.h"

#if defined(DUET_WORLD_NORMAL)
#define WORLD "N-World"
#define RAM   DUET_GUEST_RAM_BASE, DUET_GUEST_RAM_SIZE
#elif defined(DUET_WORLD_SECURE)
#define WORLD "S-World"
#define RAM   DUET_RAM_BASE, DUET_RAM_SIZE
#else
#define WORLD "single-OS"
#define RAM   DUET_RAM_BASE, DUET_RAM_SIZE
#endif

static const struct duet_wreck self = {WORLD, &duet_landmarks, RAM};

extern char duet_interrupt_stack[];

void duet_port_resume_preempted(void);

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

static const char *own_cause_name(uint32_t cause)
{
#ifdef DUET_USES_COPROCESSORS
    /* The trap serves all other code. */
    if (cause >= 32 && cause <= 39) {
        return "coprocessor used by an interrupt handler";
    }
#endif
    return duet_port_cause_name(cause);
}

/* An overflow may have destroyed the thread's control block. */
static const char *name_of(const struct duet_context *thread)
{
    uint32_t name = duet_wreck_name(&self, (uintptr_t)thread);

    return name ? (const char *)(uintptr_t)name : "";
}

static __attribute__((noreturn)) void end(const struct duet_context *thread, const uint32_t a[16],
                                          uint32_t pc, uint32_t ps)
{
    if (DUET_REPORTS > 1) {
        duet_wreck_print(&self, (uintptr_t)thread, name_of(thread), a, pc, ps);
    }
    duet_world_abort();
}

static __attribute__((noinline, noreturn)) void end_here(const struct duet_context *thread,
                                                         uint32_t ps)
{
    uint32_t a[16], pc;

    __asm__(".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n"
            "s32i a\\n, %2, 4 * \\n\n"
            ".endr\n"
            "1: movi %0, 1b"
            : "=r"(pc), "=m"(a)
            : "r"(a));
    end(thread, a, pc, ps);
}

static void announce_overflow(const struct duet_context *thread)
{
    duet_port_report("stack overflow in thread \"%s\"", name_of(thread));
}

void duet_port_stack_overflow(const struct duet_context *context)
{
    const struct duet_registers *saved = &context->registers;
    uint32_t ps = duet_port_lock();

    announce_overflow(context);
    /* The switch calls this on the interrupt stack, once it has saved the thread. */
    if ((uintptr_t)&ps - (uintptr_t)duet_interrupt_stack >= DUET_ISR_STACK_SIZE) {
        end_here(context, ps);
    }
    end(context, saved->a,
        context->resume == duet_port_resume_preempted ? saved->pc : (uintptr_t)context->resume, ps);
}

/* For fault_entry.S. */
__attribute__((noreturn)) void duet_fault(const uint32_t a[16], uint32_t pc, uint32_t ps,
                                          uint32_t cause, uint32_t address)
{
    uint32_t culprit;
    bool overflowed = duet_wreck_find_thread(&self, a[1], ps, &culprit);
    const struct duet_context *thread = (const void *)(uintptr_t)culprit;

    if (overflowed) {
        announce_overflow(thread);
    } else {
        duet_port_report("fault in thread \"%s\": %s, cause=%u pc=0x%x address=0x%x",
                         name_of(thread), own_cause_name(cause), cause, pc, address);
    }
    end(thread, a, pc, ps);
}

void duet_panic(const char *format, ...)
{
    va_list arguments;
    uint32_t ps = duet_port_lock();

    va_start(arguments, format);
    duet_report_line(format, arguments);
    va_end(arguments);
    end_here(duet_cpu.current, ps);
}
