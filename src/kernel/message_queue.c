/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Message queues. A message is copied with interrupts on, while its block belongs to the copier
 * alone. Threads hold the scheduler's lock throughout and copy on behalf of the waiters whom they
 * serve; handlers leave that to the keeper.
 */
#include <string.h>

#include "internal.h"

typedef struct duet_message_queue queue_t;
typedef struct duet_message message_t;

POOL(queues, queue_t, DUET_MESSAGE_QUEUES);

/* Masked, with breaks. Returns false if there is no room. */
static bool put(queue_t *queue, const void *data, uint32_t priority, uint32_t ps)
{
    message_t *message = duet_blocks_take(&queue->blocks);

    if (!message) {
        return false;
    }
    duet_port_unlock(ps);
    message->priority = priority;
    memcpy(message + 1, data, queue->message_size);
    duet_port_lock();

    struct duet_link *place = &queue->messages;
    uint32_t version = queue->version;

    while (place->previous != &queue->messages &&
           CONTAINER(place->previous, message_t, link)->priority < priority) {
        place = place->previous;
        breathe(ps);
        if (queue->version != version) {
            place = &queue->messages;
            version = queue->version;
        }
    }
    duet_list_insert_before(place, &message->link);
    queue->version++;
    queue->count++;
    return true;
}

/* Masked, with a break. Returns false if there is no message. NULL `data` drops it. */
static bool get(queue_t *queue, void *data, uint8_t *priority, uint32_t ps)
{
    if (!queue->count) {
        return false;
    }

    message_t *message = CONTAINER(queue->messages.next, message_t, link);

    list_remove(&message->link);
    queue->version++;
    queue->count--;
    duet_port_unlock(ps);
    if (data) {
        memcpy(data, message + 1, queue->message_size);
    }
    if (priority) {
        *priority = (uint8_t)message->priority;
    }
    duet_port_lock();
    duet_blocks_give(&queue->blocks, message);
    return true;
}

/* Locked. */
static void serve_waiters(struct duet_deferred *deferred)
{
    queue_t *queue = CONTAINER(deferred, queue_t, deferred);
    uint32_t ps = duet_port_lock();

    for (;;) {
        thread_t *receiver = first_waiter(&queue->receivers);
        thread_t *sender = first_waiter(&queue->senders);

        if (!list_is_empty(&queue->receivers) &&
            get(queue, receiver->wait.message, receiver->wait.priority, ps)) {
            duet_wake(receiver, osOK);
        } else if (!list_is_empty(&queue->senders) &&
                   put(queue, sender->wait.message, *sender->wait.priority, ps)) {
            duet_wake(sender, osOK);
        } else {
            break;
        }
        breathe(ps);
    }
    duet_port_unlock(ps);
}

osMessageQueueId_t osMessageQueueNew(uint32_t msg_count, uint32_t msg_size,
                                     const osMessageQueueAttr_t *attr)
{
    queue_t *queue = msg_size && msg_size <= INT32_MAX ? duet_object_new(&queues, attr) : NULL;

    if (!queue ||
        !duet_blocks_init(&queue->blocks, &queue->object, msg_count, sizeof(message_t) + msg_size,
                          attr ? attr->mq_mem : NULL, attr ? attr->mq_size : 0)) {
        return NULL;
    }
    list_init(&queue->receivers);
    list_init(&queue->senders);
    list_init(&queue->messages);
    queue->message_size = msg_size;
    queue->deferred.run = serve_waiters;
    return object_publish(&queue->object, TAG_MESSAGE_QUEUE);
}

const char *osMessageQueueGetName(osMessageQueueId_t mq_id)
{
    return duet_object_name(mq_id, TAG_MESSAGE_QUEUE);
}

static osStatus_t transfer(queue_t *queue, void *data, uint8_t *priority, uint32_t timeout,
                           bool sending)
{
    bool is_thread = in_thread();

    duet_scheduler_lock();
    if (!has_tag(queue, TAG_MESSAGE_QUEUE) || !data || (timeout && !is_thread)) {
        return duet_object_unlock(osErrorParameter);
    }

    uint32_t ps = duet_port_lock();

    duet_settle(&queue->deferred, ps);
    if (!(sending ? put(queue, data, *priority, ps) : get(queue, data, priority, ps))) {
        if (timeout) {
            current_thread()->wait.message = data;
            current_thread()->wait.priority = priority;
        }
        return duet_block(ps, timeout, STATE_WAITING,
                          sending ? &queue->senders : &queue->receivers);
    }

    bool has_waiters = !list_is_empty(&queue->receivers) || !list_is_empty(&queue->senders);

    if (has_waiters && !is_thread) {
        duet_defer(&queue->deferred);
    }
    duet_port_unlock(ps);
    if (has_waiters && is_thread) {
        serve_waiters(&queue->deferred);
    }
    return duet_object_unlock(osOK);
}

osStatus_t osMessageQueuePut(osMessageQueueId_t mq_id, const void *msg_ptr, uint8_t msg_prio,
                             uint32_t timeout)
{
    return transfer(mq_id, (void *)msg_ptr, &msg_prio, timeout, true);
}

osStatus_t osMessageQueueGet(osMessageQueueId_t mq_id, void *msg_ptr, uint8_t *msg_prio,
                             uint32_t timeout)
{
    return transfer(mq_id, msg_ptr, msg_prio, timeout, false);
}

uint32_t osMessageQueueGetCapacity(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return has_tag(queue, TAG_MESSAGE_QUEUE) ? queue->blocks.capacity : 0;
}

uint32_t osMessageQueueGetMsgSize(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return has_tag(queue, TAG_MESSAGE_QUEUE) ? queue->message_size : 0;
}

uint32_t osMessageQueueGetCount(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return has_tag(queue, TAG_MESSAGE_QUEUE) ? queue->count : 0;
}

uint32_t osMessageQueueGetSpace(osMessageQueueId_t mq_id)
{
    const queue_t *queue = mq_id;

    return has_tag(queue, TAG_MESSAGE_QUEUE) ? queue->blocks.capacity - queue->blocks.used : 0;
}

osStatus_t osMessageQueueReset(osMessageQueueId_t mq_id)
{
    queue_t *queue = mq_id;
    osStatus_t status = duet_object_lock(queue, TAG_MESSAGE_QUEUE);

    if (status != osOK) {
        return status;
    }
    for (uint32_t left = queue->count; left; left--) {
        uint32_t ps = duet_port_lock();

        get(queue, NULL, NULL, ps);
        duet_port_unlock(ps);
    }
    serve_waiters(&queue->deferred);
    return duet_object_unlock(osOK);
}

osStatus_t osMessageQueueDelete(osMessageQueueId_t mq_id)
{
    queue_t *queue = mq_id;
    osStatus_t status = duet_object_lock(queue, TAG_MESSAGE_QUEUE);

    if (status != osOK) {
        return status;
    }
    duet_retire(&queue->object, &queue->receivers);
    duet_retire(&queue->object, &queue->senders);
    duet_defer_cancel(&queue->deferred);
    duet_arena_free(&queue->object, queue->blocks.memory);
    return duet_object_unlock(osOK);
}
