/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Work of several steps that must not be left half done. A thread in a section can be preempted,
 * but never waits. Three rules take the place of a lock:
 *
 * Use      The section names the object that it works on, which is not freed meanwhile.
 * Ceiling  Work for other threads runs at their priority, so that nothing less urgent delays them,
 *          and it delays nothing more urgent.
 * Help     Whoever needs a section to end, so as to stop its thread or free its object, lends the
 *          core and its own rank to that thread until it has. That works under the lock as well.
 *
 * A handler ends before any thread runs, so its sections are empty.
 */
#ifndef DUET_KERNEL_SECTION_H
#define DUET_KERNEL_SECTION_H

#include "thread.h"

/*
 * `thread` is NULL for a handler. It need not be the caller, but must be scheduled before a break.
 */
void duet_section_enter(struct duet_section *section, struct duet_object *object, thread_t *thread);

/* The same in fewer instructions, for a thread. */
ALWAYS_INLINE void section_enter(struct duet_section *section, struct duet_object *object,
                                 thread_t *thread)
{
    section->thread = thread;
    thread->sections++;
    list_insert_before(&object->users, &section->link);
}

/* Turns to another object. */
void duet_section_move(struct duet_section *section, struct duet_object *object);

/* With breaks. The caller may then no longer be the top. */
void duet_section_leave(struct duet_section *section);

/* duet_section_leave() for a section without an object, entered by counting it in `sections`. */
void duet_section_end(thread_t *self);

/* For a thread in a section. Has it run at `priority` at least, until its last section ends. */
void duet_section_raise(uint32_t priority);

/* The same, but may also lower the ceiling. With breaks. */
void duet_section_set_ceiling(uint32_t priority);

/* With a break. Lets another thread run until it leaves a section; it may still be in an outer. */
void duet_section_help(thread_t *thread);

/* Does so for a user of the object. Returns false, without a break, if there is none. */
bool duet_section_help_user(struct duet_object *object);

#endif
