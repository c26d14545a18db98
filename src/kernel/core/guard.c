/* SPDX-License-Identifier: Apache-2.0 */
#include "guard.h"

#include "scheduler.h"
#include "section.h"

void duet_guard_enter(struct duet_guard *guard)
{
    if (in_thread()) {
        thread_t *self = current_thread();

        mask();
        while (guard->holder && guard->holder != self) {
            duet_section_help(guard->holder);
        }
        guard->holder = self;
        if (!guard->depth++) {
            self->sections++;
        }
        unmask();
    }
}

void duet_guard_release(struct duet_guard *guard)
{
    if (!--guard->depth) {
        guard->holder = NULL;
        duet_section_end(current_thread());
    }
}

void duet_guard_leave(struct duet_guard *guard)
{
    if (in_thread()) {
        mask();
        duet_guard_release(guard);
        duet_leave(0, PS_THREAD);
    }
}
