/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Services during which the guest's interrupts and other threads run. S-World. Declare one with
 * DUET_SSC() as usual, and define it as
 *
 *     DUET_LONG_SERVICE(checksum, duet_guest_ptr_t data, uint32_t size) { ... }
 *
 * When the guest has an interrupt, the service is parked: it stops where it is, and goes on when
 * the guest's thread does. It is never parked inside a kernel call, or while it holds a mutex or
 * has locked interrupts or the scheduler. Meanwhile the guest can change its memory and call
 * ordinary services. Long ones run one at a time, and each runs to its end. See
 * docs/long-services.md.
 */
#ifndef DUET_LONG_SERVICE_H
#define DUET_LONG_SERVICE_H

#ifndef DUET_WORLD_SECURE
#error "<duet/long_service.h> is for S-World"
#endif

#include <stdbool.h>

#include <duet/ssc.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The SSC's table points at a function that takes all five arguments, whatever their types. */
#define DUET_LONG_SERVICE(name, ...)                                                              \
    static __typeof__(name##_service) name##_long_;                                               \
    __attribute__((used)) static int32_t name##_admit_(DUET_LONG_PARAMETERS_) __asm__(#name       \
                                                                                      "_admit_"); \
    static int32_t name##_admit_(DUET_LONG_PARAMETERS_)                                           \
    {                                                                                             \
        const struct duet_long_call_ call = {(void (*)(void))name##_long_,                        \
                                             {number, a3, a4, a5, a6, a7}};                       \
                                                                                                  \
        return duet_long_service_call_(&call);                                                    \
    }                                                                                             \
    DUET_LONG_ALIAS_(name##_service, #name "_admit_")                                             \
    static int32_t name##_long_(__attribute__((unused)) uint32_t duet_ssc_number, ##__VA_ARGS__)

/*
 * These may be called from any context. Outside a long service the first three do nothing, so code
 * that others share can use them.
 */

/** Keeps the service from being parked, until the matching release. Pairs nest. */
void duet_long_service_hold(void);
void duet_long_service_release(void);

/**
 * Parks the service now, if the guest has an interrupt and nothing forbids it. For waiting loops.
 */
void duet_long_service_yield(void);

/** Whether the caller is a long service. */
bool duet_long_service_is_caller(void);

/* ---- The rest is not public. ---- */

#define DUET_LONG_PARAMETERS_ \
    uint32_t number, uint32_t a3, uint32_t a4, uint32_t a5, uint32_t a6, uint32_t a7

#ifdef __clang__
#define DUET_LONG_ALIAS_(name, target) __typeof__(name)(name) __attribute__((alias(target)));
#else
#define DUET_LONG_ALIAS_(name, target)                                                \
    _Pragma("GCC diagnostic push")                                                    \
        _Pragma("GCC diagnostic ignored \"-Wattribute-alias\"") __typeof__(name) name \
        __attribute__((alias(target)));                                               \
    _Pragma("GCC diagnostic pop")
#endif

struct duet_long_call_ {
    void (*service)(void);
    uint32_t arguments[6];
};

int32_t duet_long_service_call_(const struct duet_long_call_ *call);

#ifdef __cplusplus
}
#endif

#endif
