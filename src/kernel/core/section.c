/* SPDX-License-Identifier: Apache-2.0 */
#include "section.h"

#include "scheduler.h"

void duet_section_enter(struct duet_section *section, struct duet_object *object, thread_t *thread)
{
    section->thread = NULL;
    if (thread) {
        section_enter(section, object, thread);
    }
}

void duet_section_move(struct duet_section *section, struct duet_object *object)
{
    list_remove(&section->link);
    list_insert_before(&object->users, &section->link);
}

void duet_section_leave(struct duet_section *section)
{
    if (section->thread) {
        list_remove(&section->link);
        duet_section_end(section->thread);
    }
}

/* With breaks. Takes the rank back that a thread has had for its section. */
static NOINLINE void step_down(thread_t *self, int32_t loan)
{
    breathe(PS_THREAD);
    duet_scheduler_rerank(self);
    breathe(PS_THREAD);
    /* A helper of the same rank must have the core back too. */
    if (loan && self->rank == loan) {
        duet_scheduler_place(self, self->rank, ORDER_BEHIND);
    }
}

void duet_section_end(thread_t *self)
{
    int32_t loan = self->loan;

    if (!--self->sections) {
        self->ceiling = 0;
        self->doomed = false;
    }
    self->loan = 0;
    /* One that is no longer scheduled has ended. */
    if ((loan || self->rank != priority_of(self)) && self->below) {
        step_down(self, loan);
    }
}

void duet_section_raise(uint32_t priority)
{
    thread_t *self = current_thread();

    if (priority > self->ceiling) {
        self->ceiling = (uint8_t)priority;
    }
    if ((int32_t)priority <= self->rank) {
        /* High enough. */
    } else if (LIKELY(self == top_thread())) {
        self->rank = (int32_t)priority;
    } else {
        duet_scheduler_rerank(self);
    }
}

void duet_section_set_ceiling(uint32_t priority)
{
    current_thread()->ceiling = (uint8_t)priority;
    breathe(PS_THREAD);
    duet_scheduler_rerank(current_thread());
    duet_pause(PS_THREAD);
}

void duet_section_help(thread_t *thread)
{
    int32_t rank = current_thread()->rank;

    thread->loan = (uint8_t)rank;
    duet_scheduler_place(thread, rank, ORDER_FOREMOST);
    duet_pause(PS_THREAD);
}

bool duet_section_help_user(struct duet_object *object)
{
    if (list_is_empty(&object->users)) {
        return false;
    }
    duet_section_help(CONTAINER(object->users.next, struct duet_section, link)->thread);
    return true;
}
