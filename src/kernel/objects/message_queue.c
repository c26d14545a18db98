/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Message queues. A short message of whole words takes one step if it goes to the end of the queue
 * or to a waiter, or comes from the front. Any other is copied unmasked, in a section, while its
 * block is in transit: neither free nor queued. Whoever makes room or brings a message serves the
 * first waiter.
 *
 * A thread lets all transits end before it finds the queue full or empty. So the waiters are all
 * senders or all receivers, and one list holds them.
 */
#include <string.h>

#include "kernel/core/blocks.h"
#include "kernel/core/ranks.h"
#include "kernel/core/section.h"
#include "kernel/core/wait.h"

typedef struct duet_message_queue queue_t;
typedef struct duet_place message_t; /* the data follows */
typedef uint32_t __attribute__((may_alias)) word_t;

enum {
    SHORT_WORDS = 8, /* as many as one step copies */
};

KIND(queues, queue_t, DUET_MESSAGE_QUEUES, TAG_MESSAGE_QUEUE, duet_object_dissolve);

osMessageQueueId_t osMessageQueueNew(uint32_t msg_count, uint32_t msg_size,
                                     const osMessageQueueAttr_t *attr)
{
    queue_t *queue = duet_object_begin(attr, &queues);

    if (!queue) {
        return NULL;
    }
    list_init(&queue->messages.link);
    queue->message_size = msg_size;
    queue->short_words = msg_size % 4 == 0 && msg_size / 4 <= SHORT_WORDS ? msg_size / 4 : 0;
    return duet_object_finish(
        &queue->blocks.object,
        (int32_t)msg_size > 0 &&
            duet_blocks_init(&queue->blocks, msg_count, sizeof(message_t) + msg_size, attr));
}

const char *osMessageQueueGetName(osMessageQueueId_t mq_id)
{
    return duet_object_name(mq_id, TAG_MESSAGE_QUEUE);
}

ALWAYS_INLINE bool is_short(const queue_t *queue, const void *data)
{
    return queue->short_words && (uintptr_t)data % 4 == 0;
}

ALWAYS_INLINE void copy_short(const queue_t *queue, word_t *to, const word_t *from)
{
    uint32_t words = queue->short_words;

#pragma GCC unroll SHORT_WORDS
    for (uint32_t i = 0; i < SHORT_WORDS; i++) {
        to[i] = from[i];
        if (words == i + 1) {
            break;
        }
    }
}

/* With a break, for the copy. */
static void copy(const queue_t *queue, void *to, const void *from, uint32_t ps)
{
    uint32_t size = queue->message_size;

    duet_port_unlock(ps);
    memcpy(to, from, size);
    duet_port_lock();
}

ALWAYS_INLINE thread_t *caller(uint32_t ps)
{
    return duet_port_is_thread(ps) ? current_thread() : NULL;
}

ALWAYS_INLINE bool has_waiter_in(const queue_t *queue, enum state state)
{
    return has_waiters(&queue->blocks.object) &&
           first_waiter(&queue->blocks.object)->state == state;
}

ALWAYS_INLINE message_t *take_first(queue_t *queue)
{
    message_t *message = place_at(queue->messages.link.next);

    list_remove_first(&queue->messages.link);
    message->moving = false;
    return message;
}

/* In a section, with breaks. There must be a free block. */
static void store(queue_t *queue, const void *data, uint8_t priority, uint32_t ps)
{
    message_t *message = blocks_take(&queue->blocks);

    queue->in_transit++;
    copy(queue, message + 1, data, ps);
    queue->in_transit--;
    message->priority = priority;
    duet_ranks_insert(&queue->messages, message);
    /* If the block is taken and used again meanwhile, this helps its new message along. */
    for (breathe(ps); message->moving; breathe(ps)) {
        duet_ranks_step(&queue->messages, message);
    }
}

/* Takes the first waiter out of its wait, for the caller to fulfil it in `section`. */
static thread_t *claim_waiter(queue_t *queue, struct duet_section *section, uint32_t ps)
{
    thread_t *waiter = first_waiter(&queue->blocks.object);

    duet_wait_withdraw(waiter, STATE_CLAIMED);
    duet_section_enter(section, &waiter->object, caller(ps));
    if (section->thread) {
        duet_section_raise(priority_of(waiter));
    }
    return waiter;
}

/* With breaks. */
static void wake_claimed(thread_t *waiter, struct duet_section *section, uint32_t ps)
{
    duet_wake(waiter, osOK);
    duet_pause(ps);
    duet_section_leave(section);
}

/* With breaks. The first waiter must be a receiver. */
static void serve_receiver(queue_t *queue, const void *data, uint8_t priority, uint32_t ps)
{
    struct duet_section section;
    thread_t *receiver = claim_waiter(queue, &section, ps);
    const struct duet_message_request *request = &receiver->request.message;

    if (request->priority_out) {
        *request->priority_out = priority;
    }
    copy(queue, request->data, data, ps);
    wake_claimed(receiver, &section, ps);
}

/* In a section, with breaks. Returns whether there was a sender, and room for it. */
static bool admit_sender(queue_t *queue, uint32_t ps)
{
    while (has_overdue_waiter(&queue->blocks.object)) {
        duet_wait_drop_first(&queue->blocks.object, ps);
    }
    breathe(ps);
    if (!queue->blocks.first_free || !has_waiter_in(queue, STATE_SENDING)) {
        return false;
    }

    struct duet_section section;
    thread_t *sender = claim_waiter(queue, &section, ps);

    store(queue, sender->request.message.data, sender->request.message.priority, ps);
    wake_claimed(sender, &section, ps);
    duet_pause(ps);
    return true;
}

/* In a section, with breaks. There must be a message. */
static void fetch(queue_t *queue, void *data, uint8_t *priority, uint32_t ps)
{
    message_t *message = take_first(queue);

    if (priority) {
        *priority = message->priority;
    }
    queue->in_transit++;
    copy(queue, data, message + 1, ps);
    queue->in_transit--;
    blocks_give(&queue->blocks, message);
    if (has_waiters(&queue->blocks.object)) {
        breathe(ps);
        admit_sender(queue, ps);
    }
}

/* These two return unmasked. */
ALWAYS_INLINE osStatus_t await_room(queue_t *queue, const void *data, uint8_t priority,
                                    uint32_t timeout)
{
    current_thread()->request.message.data = (void *)data;
    current_thread()->request.message.priority = priority;
    return (osStatus_t)duet_wait(&queue->blocks.object.waiters, timeout, STATE_SENDING);
}

ALWAYS_INLINE osStatus_t await_message(queue_t *queue, void *data, uint8_t *priority,
                                       uint32_t timeout)
{
    current_thread()->request.message.data = data;
    current_thread()->request.message.priority_out = priority;
    return (osStatus_t)duet_wait(&queue->blocks.object.waiters, timeout, STATE_WAITING);
}

/* Whether there is no transit that a call could help to end. */
ALWAYS_INLINE bool is_settled(queue_t *queue, uint32_t ps)
{
    return !duet_port_is_thread(ps) || list_is_empty(&queue->blocks.object.users);
}

/* Masked; returns unmasked. */
static NOINLINE osStatus_t put(queue_t *queue, const void *data, uint8_t priority, uint32_t timeout,
                               uint32_t ps)
{
    struct duet_object *object = (struct duet_object *)queue;
    struct duet_section section;

    for (breathe(ps);; duet_section_help_user(object)) {
        osStatus_t status =
            data ? duet_object_admit(queue, TAG_MESSAGE_QUEUE, timeout, ps) : osErrorParameter;

        if (status != osOK) {
            return leave_with(status, ps);
        }
        if (has_waiter_in(queue, STATE_WAITING)) {
            serve_receiver(queue, data, priority, ps);
            return leave_with(osOK, ps);
        }
        if (queue->blocks.first_free && !has_waiters(object)) {
            duet_section_enter(&section, object, caller(ps));
            store(queue, data, priority, ps);
            duet_section_leave(&section);
            return leave_with(osOK, ps);
        }
        if (is_settled(queue, ps)) {
            return timeout ? await_room(queue, data, priority, timeout)
                           : leave_with(osErrorResource, ps);
        }
    }
}

/* Masked; returns unmasked. */
static NOINLINE osStatus_t get(queue_t *queue, void *data, uint8_t *priority, uint32_t timeout,
                               uint32_t ps)
{
    struct duet_object *object = (struct duet_object *)queue;
    struct duet_section section;

    for (breathe(ps);; duet_section_help_user(object)) {
        osStatus_t status =
            data ? duet_object_admit(queue, TAG_MESSAGE_QUEUE, timeout, ps) : osErrorParameter;

        if (status != osOK) {
            return leave_with(status, ps);
        }
        if (!list_is_empty(&queue->messages.link)) {
            duet_section_enter(&section, object, caller(ps));
            fetch(queue, data, priority, ps);
            duet_section_leave(&section);
            return leave_with(osOK, ps);
        }
        if (is_settled(queue, ps)) {
            return timeout ? await_message(queue, data, priority, timeout)
                           : leave_with(osErrorResource, ps);
        }
    }
}

/* A short put that finds waiters. Masked; returns unmasked. */
static NOINLINE osStatus_t put_to_waiter(queue_t *queue, const word_t *data, uint8_t priority,
                                         uint32_t timeout, uint32_t ps)
{
    thread_t *waiter = first_waiter(&queue->blocks.object);
    const struct duet_message_request *request = &waiter->request.message;
    word_t *to = request->data;

    if (waiter->state != STATE_WAITING || !is_short(queue, to) || is_overdue(waiter)) {
        return put(queue, data, priority, timeout, ps);
    }
    if (request->priority_out) {
        *request->priority_out = priority;
    }
    copy_short(queue, to, data);
    return duet_wake_and_leave(waiter, ps);
}

ALWAYS_INLINE bool belongs_last(const queue_t *queue, uint8_t priority)
{
    const struct duet_link *messages = &queue->messages.link;

    return !priority || list_is_empty(messages) || place_at(messages->previous)->key >= priority;
}

/* Likewise for a short get. The message of a sender that is to run next takes the block over. */
static NOINLINE osStatus_t get_for_waiter(queue_t *queue, word_t *data, uint8_t *priority,
                                          uint32_t timeout, uint32_t ps)
{
    thread_t *waiter = first_waiter(&queue->blocks.object);
    const struct duet_message_request *request = &waiter->request.message;
    const word_t *from = request->data;
    uint32_t words = queue->short_words;

    /* If there is a message, the waiters are senders. */
    if (list_is_empty(&queue->messages.link) || (uintptr_t)from % 4 || words > SHORT_WORDS / 2 ||
        !outranks_top(waiter) || !belongs_last(queue, request->priority)) {
        return get(queue, data, priority, timeout, ps);
    }

    message_t *message = take_first(queue);
    word_t *slot = (word_t *)(message + 1);

    if (priority) {
        *priority = message->priority;
    }
#pragma GCC unroll SHORT_WORDS
    for (uint32_t i = 0; i < SHORT_WORDS / 2; i++) {
        word_t word = from[i];

        data[i] = slot[i];
        slot[i] = word;
        if (words == i + 1) {
            break;
        }
    }
    ranks_append(&queue->messages, message, request->priority);
    return duet_wake_and_leave(waiter, ps);
}

/* Whether a call passes its checks, and has no long copy to make. */
ALWAYS_INLINE bool is_simple(const queue_t *queue, const void *data, uint32_t timeout, uint32_t ps)
{
    return is_an_open(queue, TAG_MESSAGE_QUEUE) && data && is_short(queue, data) &&
           (!timeout || duet_port_is_thread(ps));
}

osStatus_t osMessageQueuePut(osMessageQueueId_t mq_id, const void *msg_ptr, uint8_t msg_prio,
                             uint32_t timeout)
{
    queue_t *queue = mq_id;
    uint32_t ps = duet_port_lock();

    if (!LIKELY(is_simple(queue, msg_ptr, timeout, ps))) {
        /* To be checked. */
    } else if (!LIKELY(!has_waiters(&queue->blocks.object))) {
        return put_to_waiter(queue, msg_ptr, msg_prio, timeout, ps);
    } else if (LIKELY(queue->blocks.first_free && belongs_last(queue, msg_prio))) {
        message_t *message = blocks_take(&queue->blocks);

        copy_short(queue, (word_t *)(message + 1), msg_ptr);
        ranks_append(&queue->messages, message, msg_prio);
        duet_port_unlock(ps);
        return osOK;
    }
    return put(queue, msg_ptr, msg_prio, timeout, ps);
}

osStatus_t osMessageQueueGet(osMessageQueueId_t mq_id, void *msg_ptr, uint8_t *msg_prio,
                             uint32_t timeout)
{
    queue_t *queue = mq_id;
    uint32_t ps = duet_port_lock();

    if (!LIKELY(is_simple(queue, msg_ptr, timeout, ps))) {
        /* To be checked. */
    } else if (!LIKELY(!has_waiters(&queue->blocks.object))) {
        return get_for_waiter(queue, msg_ptr, msg_prio, timeout, ps);
    } else if (LIKELY(!list_is_empty(&queue->messages.link))) {
        message_t *message = take_first(queue);

        copy_short(queue, msg_ptr, (word_t *)(message + 1));
        if (msg_prio) {
            *msg_prio = message->priority;
        }
        blocks_give(&queue->blocks, message);
        duet_port_unlock(ps);
        return osOK;
    } else if (timeout && is_settled(queue, ps)) {
        return await_message(queue, msg_ptr, msg_prio, timeout);
    }
    return get(queue, msg_ptr, msg_prio, timeout, ps);
}

uint32_t osMessageQueueGetCapacity(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return is_a(queue, TAG_MESSAGE_QUEUE) ? queue->blocks.capacity : 0;
}

uint32_t osMessageQueueGetMsgSize(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return is_a(queue, TAG_MESSAGE_QUEUE) ? queue->message_size : 0;
}

uint32_t osMessageQueueGetCount(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;
    uint32_t ps = duet_port_lock();
    uint32_t count = is_a(queue, TAG_MESSAGE_QUEUE) ? queue->blocks.used - queue->in_transit : 0;

    duet_port_unlock(ps);
    return count;
}

uint32_t osMessageQueueGetSpace(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return is_a(queue, TAG_MESSAGE_QUEUE) ? queue->blocks.capacity - queue->blocks.used : 0;
}

/* Nothing may be in transit or moving. The free list is linked as the messages are. */
static void drop_all(queue_t *queue)
{
    struct duet_link *messages = &queue->messages.link;

    messages->previous->next = queue->blocks.first_free;
    queue->blocks.first_free = messages->next;
    queue->blocks.used = 0;
    list_init(messages);
}

osStatus_t osMessageQueueReset(osMessageQueueId_t mq_id)
{
    queue_t *queue = mq_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    do {
        status = duet_object_check_in_thread(queue, TAG_MESSAGE_QUEUE, ps);
    } while (status == osOK && duet_section_help_user(&queue->blocks.object));
    if (status == osOK) {
        struct duet_section section;

        drop_all(queue);
        duet_section_enter(&section, &queue->blocks.object, current_thread());
        do {
            duet_section_set_ceiling(ranks_first_key(&queue->blocks.object.waiters));
        } while (admit_sender(queue, ps));
        duet_section_leave(&section);
    }
    return leave_with(status, ps);
}

osStatus_t osMessageQueueDelete(osMessageQueueId_t mq_id)
{
    return duet_object_manage(mq_id, TAG_MESSAGE_QUEUE, duet_object_dissolve);
}
