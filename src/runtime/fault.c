/* SPDX-License-Identifier: Apache-2.0 */
/* What is said about a fault. */
#include <duet/system.h>

#include "arch/xtensa/port.h"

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
