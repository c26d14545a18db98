/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What all objects have in common: their checks, creation and deletion.
 *
 * Creation, deletion and any walk over all objects hold one guard, the registry. So they run
 * unmasked and can be preempted, but never meet each other half done.
 */
#ifndef DUET_KERNEL_OBJECT_H
#define DUET_KERNEL_OBJECT_H

#include "guard.h"
#include "tag.h"
#include "thread.h"

/* For threads that hold the registry, with breaks. */
typedef osStatus_t object_action_t(struct duet_object *object);

struct duet_kind {
    void *blocks; /* the pool */
    uint16_t size;
    uint8_t alignment, tag;
    uint32_t count;
    object_action_t *destroy;
};

#define KIND(name, type, number, tag, destroy)                                         \
    static type name##_blocks[number];                                                 \
    static const struct duet_kind name = {name##_blocks, sizeof(type), _Alignof(type), \
                                          tag,           number,       destroy}

/* What all the attribute structs begin with. Memory pools and message queues also have data. */
struct __attribute__((may_alias)) attributes {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *data;
    uint32_t data_size;
};

extern struct duet_guard duet_registry;

/*
 * All objects but threads, as duet_threads has those, but only in an image that defines this. In
 * any other, a program may drop a control block of its own without deleting the object.
 */
extern struct duet_link duet_objects __attribute__((weak));

/*
 * Unmasked, any context. Takes the registry and returns a zeroed control block with its name and
 * empty lists, or returns NULL. `attributes` is any of the standard's attribute structs, or NULL.
 */
void *duet_object_begin(const void *attributes, const struct duet_kind *kind);

/*
 * Unmasked. Must follow: leaves the registry, and returns the ID. If the object is not `sound`, or
 * the caller is being terminated, it frees the object and returns NULL. A thread starts here.
 */
void *duet_object_finish(struct duet_object *object, bool sound);

/* osErrorParameter, osErrorSafetyClass or osOK. */
ALWAYS_INLINE osStatus_t object_check(const void *id, enum tag kind, uint32_t ps)
{
    if (LIKELY(is_an_open(id, kind))) {
        return osOK;
    }
    if (!is_a(id, kind)) {
        return osErrorParameter;
    }
    return class_of(id) > class_of(&current_thread()->object) && duet_port_is_thread(ps)
               ? osErrorSafetyClass
               : osOK;
}

/* The same, but first osErrorISR. */
osStatus_t duet_object_check_in_thread(const void *id, enum tag kind, uint32_t ps);

/*
 * With breaks. object_check() for a call that may take from an object or give to it: refuses
 * a handler's timeout too, and leaves no overdue waiter first.
 */
osStatus_t duet_object_admit(void *id, enum tag kind, uint32_t timeout, uint32_t ps);

/* Unmasked, any context. Takes the registry, checks, and carries out `action`. */
osStatus_t duet_object_manage(void *id, enum tag kind, object_action_t *action);

/* An object_action_t. Refuses new calls, ends all waits, lets all users finish, and frees. */
osStatus_t duet_object_dissolve(struct duet_object *object);

/* With the registry. Frees an object that has no users, with what it has from an arena. */
void duet_object_free(struct duet_object *object);

/* Unmasked, any context. */
const char *duet_object_name(const void *id, enum tag kind);

#endif
