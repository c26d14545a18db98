/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Thread-local variables, as the compiler emulates them: it describes each in a struct, and calls
 * __emutls_get_address() to find it. No register holds the block, so a switch costs nothing.
 */
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include <duet/system.h>

#include "arch/xtensa/locals.h"
#include "arch/xtensa/port.h"

#define SMALLEST_STACK 64

/* The compiler's layout. The third word is the runtime's to use. */
struct variable {
    size_t size, alignment, offset;
    const void *initial_value; /* null if it is all zeros */
};

/* The linker script gathers them. */
extern struct variable duet_locals[], duet_locals_end[];

static size_t block_size, block_alignment = 1;
static char *of_handlers;

/* With the padding that aligning it may take. */
static size_t most_bytes(void)
{
    return block_size + block_alignment - 1;
}

static char *new_block_below(char *top)
{
    char *block = top - block_size;

    block -= (uintptr_t)block & (block_alignment - 1);
    memset(block, 0, block_size);
    for (const struct variable *each = duet_locals; each != duet_locals_end; each++) {
        if (each->initial_value) {
            memcpy(block + each->offset, each->initial_value, each->size);
        }
    }
    return block;
}

static char *new_permanent_block(void)
{
    char *memory = sbrk((ptrdiff_t)most_bytes());

    if ((intptr_t)memory == -1) {
        duet_panic("no memory for %u bytes of thread-local variables", most_bytes());
    }
    return new_block_below(memory + most_bytes());
}

void duet_locals_start(void)
{
    for (struct variable *each = duet_locals; each != duet_locals_end; each++) {
        each->offset = (block_size + each->alignment - 1) & -each->alignment;
        block_size = each->offset + each->size;
        if (each->alignment > block_alignment) {
            block_alignment = each->alignment;
        }
    }
    duet_cpu.current->locals = new_permanent_block();
    of_handlers = new_permanent_block();
}

char *duet_locals_create(void *stack, size_t size)
{
    if (size < most_bytes() + SMALLEST_STACK) {
        duet_panic("a thread's stack of %u bytes is too small for the %u bytes of thread-local "
                   "variables that it must also hold",
                   size, most_bytes());
    }
    return new_block_below((char *)stack + size);
}

void *__emutls_get_address(void *description)
{
    const struct variable *variable = description;

    return (duet_port_ps() & PS_UM ? duet_cpu.current->locals : of_handlers) + variable->offset;
}
