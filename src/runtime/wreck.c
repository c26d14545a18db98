/* SPDX-License-Identifier: Apache-2.0 */
#include "wreck.h"

#include "arch/xtensa/port.h"

enum {
    MOST_THREADS = 1024, /* a damaged list may never lead back to its head */
    STACK_BYTES_SEARCHED = 8192,
    STACK_WORDS_PRINTED = 48,
};

static bool is_ram(const struct duet_wreck *wreck, uint32_t address)
{
    return address - wreck->ram_base < wreck->ram_size;
}

static bool is_code(const struct duet_wreck *wreck, uint32_t address)
{
    return address >= wreck->landmarks->code_start && address < wreck->landmarks->code_end;
}

static uint32_t peek(const struct duet_wreck *wreck, uint32_t address)
{
    return is_ram(wreck, address) ? *(const uint32_t *)(uintptr_t)(address & ~3U) : 0;
}

/*
 * Endless recursion runs over every stack below its own, and then over the pointer to the running
 * thread. The control blocks lie above the stacks, so the highest broken canary still tells.
 */
bool duet_wreck_find_thread(const struct duet_wreck *wreck, uint32_t sp, uint32_t ps,
                            uint32_t *thread)
{
    const struct duet_landmarks *at = wreck->landmarks;
    uint32_t running = peek(wreck, at->running), link = peek(wreck, at->threads);
    uint32_t highest_broken = 0, its_owner = 0;
    bool is_listed = false;

    for (uint32_t count = 0; link && link != at->threads && count < MOST_THREADS; count++) {
        uint32_t each = link - at->link;
        uint32_t stack = peek(wreck, each + at->stack);

        is_listed |= each == running;
        if (stack > highest_broken && is_ram(wreck, stack) && peek(wreck, stack) != stack) {
            highest_broken = stack;
            its_owner = each;
        }
        link = peek(wreck, link);
    }
    *thread = its_owner && !is_listed ? its_owner : running;
    return its_owner ||
           ((ps & PS_UM) && (sp < at->running || sp < peek(wreck, running + at->limit)));
}

uint32_t duet_wreck_name(const struct duet_wreck *wreck, uint32_t thread)
{
    uint32_t name = peek(wreck, thread + wreck->landmarks->name);

    return is_code(wreck, name) || is_ram(wreck, name) ? name : 0;
}

/*
 * A backtrace needs only return addresses and saved frame pointers. The other words, which may be
 * keys, stay off the console.
 */
static void print_stack(const struct duet_wreck *wreck, uint32_t sp)
{
    uint32_t left = STACK_WORDS_PRINTED;

    duet_report_part("\n  stack at %x:", sp);
    for (uint32_t offset = 0; left && offset < STACK_BYTES_SEARCHED; offset += 4) {
        uint32_t word = peek(wreck, sp + offset);

        if (is_code(wreck, word) || word - (sp + offset) - 1 < STACK_BYTES_SEARCHED) {
            duet_report_part(" %u=%x", offset, word);
            left--;
        }
    }
    duet_report_part("\n");
}

void duet_wreck_print(const struct duet_wreck *wreck, uint32_t thread, const char *name,
                      const uint32_t a[16], uint32_t pc, uint32_t ps)
{
    const struct duet_landmarks *at = wreck->landmarks;

    duet_report_part("report 1: %s, thread \"%s\" name=%x image=%x pc=%x ps=%x", wreck->world, name,
                     duet_wreck_name(wreck, thread), at->code_end, pc, ps);
    for (uint32_t n = 0; n < 16; n++) {
        duet_report_part(n % 4 ? " a%u=%x" : "\n  a%u=%x", n, a[n]);
    }
    /* Endless recursion leaves the stacks, but has filled its own with its return address. */
    bool is_lost = (ps & PS_UM) && (a[1] < at->running || !is_ram(wreck, a[1]));

    print_stack(wreck, is_lost ? peek(wreck, thread + at->stack) : a[1]);
}
