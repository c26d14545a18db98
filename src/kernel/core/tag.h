/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What an ID refers to. An object's tag is its kind, with its safety class above it. The quick
 * form of a call compares the whole tag with the kind, and so needs no test of the class: class 0
 * is open to all, and any other takes the general form.
 */
#ifndef DUET_KERNEL_TAG_H
#define DUET_KERNEL_TAG_H

#include "mask.h"

/* Each is a constant that a branch instruction can compare with directly. */
enum tag {
    TAG_FREE = 0,
    TAG_THREAD = 6,
    TAG_TIMER = 7,
    TAG_EVENT_FLAGS = 8,
    TAG_MUTEX = 10,
    TAG_SEMAPHORE = 12,
    TAG_MEMORY_POOL = 32,
    TAG_MESSAGE_QUEUE = 64,
};

enum {
    TAG_CLASS_SHIFT = 8,
    HIGHEST_CLASS = 15,
};

ALWAYS_INLINE uint16_t make_tag(enum tag kind, uint32_t safety_class)
{
    return (uint16_t)(kind | safety_class << TAG_CLASS_SHIFT);
}

ALWAYS_INLINE uint32_t class_of(const struct duet_object *object)
{
    return object->tag >> TAG_CLASS_SHIFT;
}

ALWAYS_INLINE bool is_a(const void *id, enum tag kind)
{
    return id && (uint8_t)((const struct duet_object *)id)->tag == kind;
}

/* Of that kind, and of class 0. */
ALWAYS_INLINE bool is_an_open(const void *id, enum tag kind)
{
    return id && ((const struct duet_object *)id)->tag == kind;
}

/* The check of a question that is for threads only. */
ALWAYS_INLINE bool may_ask(const void *id, enum tag kind)
{
    return in_thread() && is_a(id, kind);
}

#endif
