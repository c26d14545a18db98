/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Message queues. A message is copied with interrupts on, while its block belongs to the copier
 * alone. Threads hold the scheduler's lock throughout and copy on behalf of the waiters whom they
 * serve; handlers leave that to the keeper.
 *
 * A thread begins to wait only when nothing is pending, and then the queue is either full or empty.
 * So its waiters are all senders or all receivers, and one list holds them.
 */
#include <string.h>

#include "internal.h"

typedef struct duet_message_queue queue_t;
typedef struct duet_message message_t;

struct request {
    /* Masked, with breaks. Returns false, without a break, if the queue is full or empty. */
    bool (*move)(queue_t *queue, const struct request *request, uint32_t ps);
    void *data;
    uint8_t *priority;
};

POOL(queues, queue_t, DUET_MESSAGE_QUEUES, TAG_MESSAGE_QUEUE);

static bool put(queue_t *queue, const struct request *request, uint32_t ps)
{
    message_t *message = duet_blocks_take(&queue->blocks);

    if (!message) {
        return false;
    }
    duet_port_unlock(ps);
    message->priority = *request->priority;
    memcpy(message + 1, request->data, queue->message_size);

    /* One place in each masked step, and from the end again if a handler has changed the list. */
    struct duet_link *place = &queue->messages;

    for (uint32_t version = queue->version;; duet_port_unlock(ps)) {
        mask();
        if (version != queue->version) {
            version = queue->version;
            place = &queue->messages;
        }
        if (place->previous == &queue->messages ||
            CONTAINER(place->previous, message_t, link)->priority >= message->priority) {
            break;
        }
        place = place->previous;
    }
    list_insert_before(place, &message->link);
    queue->version++;
    queue->count++;
    return true;
}

static bool get(queue_t *queue, const struct request *request, uint32_t ps)
{
    if (!queue->count) {
        return false;
    }

    message_t *message = CONTAINER(queue->messages.next, message_t, link);

    list_remove(&message->link);
    queue->version++;
    queue->count--;
    duet_port_unlock(ps);
    if (request->priority) {
        *request->priority = (uint8_t)message->priority;
    }
    if (request->data) {
        memcpy(request->data, message + 1, queue->message_size);
    }
    mask();
    duet_blocks_give(&queue->blocks, message);
    return true;
}

static void serve_waiters(struct duet_deferred *deferred)
{
    queue_t *queue = CONTAINER(deferred, queue_t, deferred);

    for (; !list_is_empty(&queue->blocks.object.link); breathe()) {
        thread_t *thread = thread_at(queue->blocks.object.link.next);
        const struct request *request = thread->request;

        if (!request->move(queue, request, PS_THREAD)) {
            return;
        }
        duet_wake(thread, osOK);
    }
}

osMessageQueueId_t osMessageQueueNew(uint32_t msg_count, uint32_t msg_size,
                                     const osMessageQueueAttr_t *attr)
{
    queue_t *queue = (int32_t)msg_size > 0
                         ? duet_blocks_new(msg_count, sizeof(message_t) + msg_size, attr, &queues)
                         : NULL;

    if (queue) {
        list_init(&queue->messages);
        queue->message_size = msg_size;
        queue->deferred.serve = serve_waiters;
    }
    return queue;
}

const char *osMessageQueueGetName(osMessageQueueId_t mq_id)
{
    return duet_object_name(mq_id, TAG_MESSAGE_QUEUE);
}

static osStatus_t transfer(queue_t *queue, struct request *request, uint32_t timeout)
{
    if ((!duet_scheduler_lock() && timeout) || !has_tag(queue, TAG_MESSAGE_QUEUE) ||
        !request->data) {
        return finish(osErrorParameter);
    }

    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    duet_settle(ps);
    if (request->move(queue, request, ps)) {
        duet_defer(&queue->blocks.object, &queue->deferred, ps);
    } else if (timeout) {
        return (osStatus_t)duet_block(&queue->blocks.object.link, timeout, STATE_WAITING, request);
    } else {
        status = osErrorResource;
    }
    duet_port_unlock(ps);
    return finish(status);
}

osStatus_t osMessageQueuePut(osMessageQueueId_t mq_id, const void *msg_ptr, uint8_t msg_prio,
                             uint32_t timeout)
{
    return transfer(mq_id, &(struct request){put, (void *)msg_ptr, &msg_prio}, timeout);
}

osStatus_t osMessageQueueGet(osMessageQueueId_t mq_id, void *msg_ptr, uint8_t *msg_prio,
                             uint32_t timeout)
{
    return transfer(mq_id, &(struct request){get, msg_ptr, msg_prio}, timeout);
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
    static const struct request drop;
    queue_t *queue = mq_id;
    osStatus_t status = duet_begin(queue, TAG_MESSAGE_QUEUE);

    if (status == osOK) {
        mask();
        for (uint32_t left = queue->count; left; left--) {
            get(queue, &drop, PS_THREAD);
        }
        serve_waiters(&queue->deferred);
        unmask();
    }
    return finish(status);
}

osStatus_t osMessageQueueDelete(osMessageQueueId_t mq_id)
{
    return duet_object_delete(mq_id, TAG_MESSAGE_QUEUE);
}
