/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The atomic operations that the compiler does not make in line. There is one core, so masking its
 * interrupts makes them atomic, also against an s32c1i. Every memory order is sequential.
 */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "arch/xtensa/port.h"

/* Even the guest masks mid interrupts, so that a word it shares with S-World is safe too. */
static inline uint32_t begin(void)
{
    uint32_t ps;

    __asm__ volatile("memw; rsil %0, %1" : "=r"(ps) : "i"(XCHAL_EXCM_LEVEL) : "memory");
    return ps;
}

static inline void end(uint32_t ps)
{
    __asm__ volatile("wsr.ps %0; rsync; memw" : : "r"(ps) : "memory");
}

/*
 * Defines the function `symbol`. The compiler keeps those names for itself, so in C it has another.
 * The arguments that give memory orders come last, and are left out.
 */
#define DEFINE(result, symbol, ...)                                 \
    result duet##symbol(__VA_ARGS__) __asm__(#symbol); /* NOLINT */ \
    result duet##symbol(__VA_ARGS__)

/* Stores `update`, an expression of `old` and `operand`, and returns `result`: old or stored. */
#define MODIFY(size, symbol, update, result)                                    \
    DEFINE(word##size, symbol, volatile word##size *object, word##size operand) \
    {                                                                           \
        uint32_t ps = begin();                                                  \
        word##size old = *object;                                               \
        word##size stored = (word##size)(update);                               \
                                                                                \
        *object = stored;                                                       \
        end(ps);                                                                \
        return result;                                                          \
    }

#define OPERATION(size, name, update)                            \
    MODIFY(size, __atomic_fetch_##name##_##size, update, old)    \
    MODIFY(size, __atomic_##name##_fetch_##size, update, stored) \
    MODIFY(size, __sync_fetch_and_##name##_##size, update, old)  \
    MODIFY(size, __sync_##name##_and_fetch_##size, update, stored)

#define OF_SIZE(size, type)                                                                   \
    typedef type word##size;                                                                  \
                                                                                              \
    OPERATION(size, add, old + operand)                                                       \
    OPERATION(size, sub, old - operand)                                                       \
    OPERATION(size, and, (old & operand))                                                     \
    OPERATION(size, or, old | operand)                                                        \
    OPERATION(size, xor, old ^ operand)                                                       \
    OPERATION(size, nand, ~(old & operand))                                                   \
    MODIFY(size, __atomic_exchange_##size, operand, old)                                      \
    MODIFY(size, __sync_lock_test_and_set_##size, operand, old)                               \
                                                                                              \
    DEFINE(word##size, __atomic_load_##size, const volatile word##size *object)               \
    {                                                                                         \
        uint32_t ps = begin();                                                                \
        word##size value = *object;                                                           \
                                                                                              \
        end(ps);                                                                              \
        return value;                                                                         \
    }                                                                                         \
                                                                                              \
    DEFINE(void, __atomic_store_##size, volatile word##size *object, word##size value)        \
    {                                                                                         \
        uint32_t ps = begin();                                                                \
                                                                                              \
        *object = value;                                                                      \
        end(ps);                                                                              \
    }                                                                                         \
                                                                                              \
    DEFINE(void, __sync_lock_release_##size, volatile word##size *object)                     \
    {                                                                                         \
        duet__atomic_store_##size(object, 0);                                                 \
    }                                                                                         \
                                                                                              \
    DEFINE(word##size, __sync_val_compare_and_swap_##size, volatile word##size *object,       \
           word##size expected, word##size desired)                                           \
    {                                                                                         \
        uint32_t ps = begin();                                                                \
        word##size old = *object;                                                             \
                                                                                              \
        if (old == expected) {                                                                \
            *object = desired;                                                                \
        }                                                                                     \
        end(ps);                                                                              \
        return old;                                                                           \
    }                                                                                         \
                                                                                              \
    DEFINE(bool, __sync_bool_compare_and_swap_##size, volatile word##size *object,            \
           word##size expected, word##size desired)                                           \
    {                                                                                         \
        return duet__sync_val_compare_and_swap_##size(object, expected, desired) == expected; \
    }                                                                                         \
                                                                                              \
    DEFINE(bool, __atomic_compare_exchange_##size, volatile word##size *object,               \
           word##size *expected, word##size desired)                                          \
    {                                                                                         \
        word##size wanted = *expected;                                                        \
        word##size old = duet__sync_val_compare_and_swap_##size(object, wanted, desired);     \
                                                                                              \
        if (old != wanted) {                                                                  \
            *expected = old;                                                                  \
        }                                                                                     \
        return old == wanted;                                                                 \
    }

OF_SIZE(1, uint8_t)
OF_SIZE(2, uint16_t)
OF_SIZE(4, uint32_t)
OF_SIZE(8, uint64_t)

/* ---- Objects of any other size. These take longer, so they mask only this world. ---- */

DEFINE(void, __atomic_load, size_t size, const void *object, void *value)
{
    uint32_t ps = duet_port_lock();

    memcpy(value, object, size);
    duet_port_unlock(ps);
}

DEFINE(void, __atomic_store, size_t size, void *object, const void *value)
{
    duet__atomic_load(size, value, object);
}

DEFINE(void, __atomic_exchange, size_t size, uint8_t *object, const uint8_t *value, uint8_t *old)
{
    uint32_t ps = duet_port_lock();

    /* `value` and `old` may be the same. */
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = object[i];

        object[i] = value[i];
        old[i] = byte;
    }
    duet_port_unlock(ps);
}

DEFINE(bool, __atomic_compare_exchange, size_t size, void *object, void *expected,
       const void *desired)
{
    uint32_t ps = duet_port_lock();
    bool same = memcmp(object, expected, size) == 0;

    memcpy(same ? object : expected, same ? desired : object, size);
    duet_port_unlock(ps);
    return same;
}

/* No operation waits for another, so a handler may use any. That is what the question is for. */
DEFINE(bool, __atomic_is_lock_free, void)
{
    return true;
}
