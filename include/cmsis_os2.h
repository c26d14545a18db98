/* SPDX-License-Identifier: Apache-2.0 */
/*
 * CMSIS-RTOS2, API 2.3.0. It is the same in the single-OS build, in S-World and in N-World; an
 * object belongs to the world that made it.
 *
 * Rules that hold for every function below:
 *
 * Context   "ISR: yes" marks what an interrupt handler may call. A thread that has locked
 *           interrupts counts as a handler. Anything else fails there without effect, with the
 *           result given after "ISR:".
 * Bad ID    NULL, the ID of another kind of object, or that of a deleted one. The call fails with
 *           osErrorParameter (osFlagsErrorParameter where it returns flags); a query returns 0 or
 *           NULL unless it says otherwise.
 * Timeout   Counted in ticks; a wait of n ends at the n-th tick from now. With 0 the call never
 *           waits and fails with osErrorResource. Otherwise it fails with osErrorTimeout when the
 *           time runs out, when osThreadResume() ends the wait, or at once if the scheduler is
 *           locked or not running.
 * Waiters   Served by priority, and first come, first served within one. Deleting an object ends
 *           their waits with osErrorResource.
 * Class     Each thread and object has a safety class. A thread's call that would change an object
 *           of a higher class, or take from it, fails with osErrorSafetyClass
 *           (osFlagsErrorSafetyClass where it returns flags). Handlers are not checked.
 * Creation  Returns NULL from an ISR, for bad parameters or attributes, for a class above the
 *           caller's, and when a pool is empty. NULL attributes, like zeroed ones, select the
 *           defaults.
 */
#ifndef CMSIS_OS2_H_
#define CMSIS_OS2_H_

#include <stddef.h>
#include <stdint.h>

#ifndef __NO_RETURN
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the standard's name */
#define __NO_RETURN __attribute__((__noreturn__))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Types and constants. The ...Reserved enumerators keep each enum 32 bits wide. ---- */

typedef enum {
    osOK = 0,
    osError = -1,
    osErrorTimeout = -2,
    osErrorResource = -3,
    osErrorParameter = -4,
    osErrorNoMemory = -5,
    osErrorISR = -6,
    osErrorSafetyClass = -7,
    osStatusReserved = 0x7FFFFFFF
} osStatus_t;

/** Each version is major * 10000000 + minor * 10000 + revision. */
typedef struct {
    uint32_t api;
    uint32_t kernel;
} osVersion_t;

typedef enum {
    osKernelInactive = 0,
    osKernelReady = 1,
    osKernelRunning = 2,
    osKernelLocked = 3,
    osKernelSuspended = 4,
    osKernelError = -1,
    osKernelReserved = 0x7FFFFFFF
} osKernelState_t;

typedef enum {
    osThreadInactive = 0,
    osThreadReady = 1,
    osThreadRunning = 2,
    osThreadBlocked = 3,
    osThreadTerminated = 4,
    osThreadError = -1,
    osThreadReserved = 0x7FFFFFFF
} osThreadState_t;

/** The larger number runs first. Every value from osPriorityIdle to osPriorityISR is valid. */
typedef enum {
    osPriorityNone = 0,
    osPriorityIdle = 1,
    osPriorityLow = 8,
    osPriorityLow1 = 9,
    osPriorityLow2 = 10,
    osPriorityLow3 = 11,
    osPriorityLow4 = 12,
    osPriorityLow5 = 13,
    osPriorityLow6 = 14,
    osPriorityLow7 = 15,
    osPriorityBelowNormal = 16,
    osPriorityBelowNormal1 = 17,
    osPriorityBelowNormal2 = 18,
    osPriorityBelowNormal3 = 19,
    osPriorityBelowNormal4 = 20,
    osPriorityBelowNormal5 = 21,
    osPriorityBelowNormal6 = 22,
    osPriorityBelowNormal7 = 23,
    osPriorityNormal = 24,
    osPriorityNormal1 = 25,
    osPriorityNormal2 = 26,
    osPriorityNormal3 = 27,
    osPriorityNormal4 = 28,
    osPriorityNormal5 = 29,
    osPriorityNormal6 = 30,
    osPriorityNormal7 = 31,
    osPriorityAboveNormal = 32,
    osPriorityAboveNormal1 = 33,
    osPriorityAboveNormal2 = 34,
    osPriorityAboveNormal3 = 35,
    osPriorityAboveNormal4 = 36,
    osPriorityAboveNormal5 = 37,
    osPriorityAboveNormal6 = 38,
    osPriorityAboveNormal7 = 39,
    osPriorityHigh = 40,
    osPriorityHigh1 = 41,
    osPriorityHigh2 = 42,
    osPriorityHigh3 = 43,
    osPriorityHigh4 = 44,
    osPriorityHigh5 = 45,
    osPriorityHigh6 = 46,
    osPriorityHigh7 = 47,
    osPriorityRealtime = 48,
    osPriorityRealtime1 = 49,
    osPriorityRealtime2 = 50,
    osPriorityRealtime3 = 51,
    osPriorityRealtime4 = 52,
    osPriorityRealtime5 = 53,
    osPriorityRealtime6 = 54,
    osPriorityRealtime7 = 55,
    osPriorityISR = 56,
    osPriorityError = -1,
    osPriorityReserved = 0x7FFFFFFF
} osPriority_t;

typedef enum {
    osTimerOnce = 0,
    osTimerPeriodic = 1
} osTimerType_t;

typedef void (*osThreadFunc_t)(void *argument);
typedef void (*osTimerFunc_t)(void *argument);

typedef void *osThreadId_t;
typedef void *osTimerId_t;
typedef void *osEventFlagsId_t;
typedef void *osMutexId_t;
typedef void *osSemaphoreId_t;
typedef void *osMemoryPoolId_t;
typedef void *osMessageQueueId_t;

#ifndef TZ_MODULEID_T
#define TZ_MODULEID_T
typedef uint32_t TZ_ModuleId_t;
#endif

#define osWaitForever 0xFFFFFFFFU

/* Options of a wait for flags. */
#define osFlagsWaitAny 0x00000000U
#define osFlagsWaitAll 0x00000001U
#define osFlagsNoClear 0x00000002U

/* There are 31 flags. A result with bit 31 set is an osStatus_t; as an argument it is refused. */
#define osFlagsError            0x80000000U
#define osFlagsErrorUnknown     0xFFFFFFFFU
#define osFlagsErrorTimeout     0xFFFFFFFEU
#define osFlagsErrorResource    0xFFFFFFFDU
#define osFlagsErrorParameter   0xFFFFFFFCU
#define osFlagsErrorISR         0xFFFFFFFAU
#define osFlagsErrorSafetyClass 0xFFFFFFF9U

/* attr_bits of a thread. A joinable one keeps its memory until it is joined or detached. */
#define osThreadDetached 0x00000000U
#define osThreadJoinable 0x00000001U

/* Either may be given, but not both. All threads of a world have the same privileges. */
#define osThreadUnprivileged 0x00000002U
#define osThreadPrivileged   0x00000004U

/* A thread's memory protection zone. There is only zone 0, and any other is refused. */
#define osThreadZone_Pos   8U
#define osThreadZone_Msk   (0x3FUL << osThreadZone_Pos)
#define osThreadZone_Valid (0x80UL << osThreadZone_Pos)
#define osThreadZone(n)    ((((n) << osThreadZone_Pos) & osThreadZone_Msk) | osThreadZone_Valid)

/*
 * A bit of an affinity mask. There is only processor 0: a mask must be 0, for any, or include it.
 */
#define osThreadProcessor(n) (1UL << (n))

/* attr_bits of a mutex. */
#define osMutexRecursive   0x00000001U /* the owner may take it again */
#define osMutexPrioInherit 0x00000002U /* the owner runs at its most urgent waiter's priority */
#define osMutexRobust      0x00000008U /* released when the owner ends */

/* attr_bits of any object: class 0 to 15. The default is its creator's, or before the start 0. */
#define osSafetyClass_Pos   16U
#define osSafetyClass_Msk   (0x0FUL << osSafetyClass_Pos)
#define osSafetyClass_Valid (0x10UL << osSafetyClass_Pos)
#define osSafetyClass(n)    ((((n) << osSafetyClass_Pos) & osSafetyClass_Msk) | osSafetyClass_Valid)

/* The mode of a call that acts on classes: the class that it names, those below it, or both. */
#define osSafetyWithSameClass  0x00000001U
#define osSafetyWithLowerClass 0x00000002U

/* In place of a class or a zone, for a bad ID. */
#define osErrorId 0xFFFFFFFFU

/*
 * Attributes. The name is not copied. cb_mem and cb_size give caller memory for the control block
 * (<duet/kernel.h> has the types), aligned to 4 bytes or more; NULL and 0 take it from a pool. The
 * same goes for the stack and for the data of a memory pool or message queue.
 */
typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *stack_mem;         /* aligned to 8 bytes or more */
    uint32_t stack_size;     /* bytes, a multiple of 8 from 64; 0 for the default size */
    osPriority_t priority;   /* osPriorityNone for osPriorityNormal */
    TZ_ModuleId_t tz_module; /* for Arm cores; ignored */
    __extension__ union {
        uint32_t affinity_mask;
        uint32_t reserved; /* its name in API 2.1 */
    };
} osThreadAttr_t;

/* Programs for either version list that member's value without the braces of a union. */
#if defined(__GNUC__) && (!defined(__cplusplus) || defined(__clang__))
#pragma GCC diagnostic ignored "-Wmissing-braces"
#endif

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
} osTimerAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
} osEventFlagsAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
} osMutexAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
} osSemaphoreAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *mp_mem;
    uint32_t mp_size;
} osMemoryPoolAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *mq_mem;
    uint32_t mq_size;
} osMessageQueueAttr_t;

/* ---- Kernel ---- */

/** Comes before any object is made. osError once the kernel has started. ISR: osErrorISR. */
osStatus_t osKernelInitialize(void);

/** Reports the versions and the kernel's name; either pointer may be NULL. ISR: yes. */
osStatus_t osKernelGetInfo(osVersion_t *version, char *id_buf, uint32_t id_size);

/** ISR: yes. */
osKernelState_t osKernelGetState(void);

/** Runs the threads and never returns. osError unless the state is ready. ISR: osErrorISR. */
osStatus_t osKernelStart(void);

/**
 * Stops thread switches; interrupts and time go on. Locks do not nest: the result is 1 if it was
 * locked already, else 0. osError unless the kernel is running or locked. ISR: osErrorISR.
 */
int32_t osKernelLock(void);

/** Allows thread switches again. Results as for osKernelLock(). ISR: osErrorISR. */
int32_t osKernelUnlock(void);

/**
 * Sets the lock to 0 or 1 and returns that. osError for another value, or unless the kernel is
 * running or locked. ISR: osErrorISR.
 */
int32_t osKernelRestoreLock(int32_t lock);

/**
 * Stops the tick and thread switches for a sleep. Returns the ticks until the next timeout or
 * timer, osWaitForever if there is none, or 0 (and does nothing) unless the kernel is running.
 * ISR: 0.
 */
uint32_t osKernelSuspend(void);

/** Ends osKernelSuspend() and adds the ticks slept. Ignored unless suspended. ISR: ignored. */
void osKernelResume(uint32_t sleep_ticks);

/**
 * From now on only threads of that class or a higher one may lock or suspend the kernel, destroy
 * classes or call this; others get osErrorSafetyClass, or 0 from osKernelSuspend(). So does a
 * caller that names a class above its own. osErrorParameter above 15, osError unless the state is
 * ready or running. ISR: osErrorISR.
 */
osStatus_t osKernelProtect(uint32_t safety_class);

/**
 * Terminates the threads of the classes that `mode` selects, and deletes their objects. Results as
 * for osThreadSuspendClass(), with osErrorResource if a thread cannot be terminated.
 */
osStatus_t osKernelDestroyClass(uint32_t safety_class, uint32_t mode);

/** Ticks since the start, modulo 2^32. ISR: yes. */
uint32_t osKernelGetTickCount(void);

/** Ticks in a second. ISR: yes. */
uint32_t osKernelGetTickFreq(void);

/** The fine-grained counter behind the tick, modulo 2^32. ISR: yes. */
uint32_t osKernelGetSysTimerCount(void);

/** Counts of osKernelGetSysTimerCount() in a second. ISR: yes. */
uint32_t osKernelGetSysTimerFreq(void);

/* ---- Threads ---- */

/** Makes a ready thread, which ends if func returns. func must not be NULL. ISR: NULL. */
osThreadId_t osThreadNew(osThreadFunc_t func, void *argument, const osThreadAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osThreadGetName(osThreadId_t thread_id);

/** osErrorId for a bad ID. ISR: yes. */
uint32_t osThreadGetClass(osThreadId_t thread_id);

/** 0, or osErrorId for a bad ID. ISR: yes. */
uint32_t osThreadGetZone(osThreadId_t thread_id);

/** The running (or interrupted) thread; NULL before the start. ISR: yes. */
osThreadId_t osThreadGetId(void);

/** osThreadError for a bad ID, which includes a detached thread that ended. ISR: osThreadError. */
osThreadState_t osThreadGetState(osThreadId_t thread_id);

/** In bytes. ISR: 0. */
uint32_t osThreadGetStackSize(osThreadId_t thread_id);

/** Bytes of its stack that the thread has never used. ISR: 0. */
uint32_t osThreadGetStackSpace(osThreadId_t thread_id);

/**
 * Sets the thread's own priority; one that it inherits stays in force. osErrorParameter for a
 * priority out of range, osErrorResource if the thread has ended. ISR: osErrorISR.
 */
osStatus_t osThreadSetPriority(osThreadId_t thread_id, osPriority_t priority);

/** Includes inheritance. osPriorityError for a bad ID or an ended thread. ISR: osPriorityError. */
osPriority_t osThreadGetPriority(osThreadId_t thread_id);

/** Goes behind the other ready threads of the same priority, if any. ISR: osErrorISR. */
osStatus_t osThreadYield(void);

/**
 * Blocks a thread until osThreadResume(); a wait that it was in is given up. osErrorResource if
 * it has ended, or is the caller while the scheduler is locked. ISR: osErrorISR.
 */
osStatus_t osThreadSuspend(osThreadId_t thread_id);

/** Readies a suspended or waiting thread. osErrorResource for any other. ISR: osErrorISR. */
osStatus_t osThreadResume(osThreadId_t thread_id);

/** Lets a thread's memory go when it ends. osErrorResource unless joinable. ISR: osErrorISR. */
osStatus_t osThreadDetach(osThreadId_t thread_id);

/**
 * Waits for a thread to end and frees it. osErrorResource if it is not joinable, is being joined,
 * is the caller, or the caller cannot wait. ISR: osErrorISR.
 */
osStatus_t osThreadJoin(osThreadId_t thread_id);

/** Ends the calling thread. Not for an ISR, to which it could not report a failure. */
__NO_RETURN void osThreadExit(void);

/**
 * Ends a thread, which may be the caller. osErrorResource if it has ended, is inside
 * duet_call_ns(), or is the caller while the scheduler is locked. ISR: osErrorISR.
 */
osStatus_t osThreadTerminate(osThreadId_t thread_id);

/**
 * Has osWatchdogAlarm_Handler() called unless the thread calls this again within `ticks`; 0 stops
 * the watchdog. It runs on while the thread is suspended. osError before the start.
 * ISR: osErrorISR.
 */
osStatus_t osThreadFeedWatchdog(uint32_t ticks);

/** Refuses osThreadPrivileged from now on. osError before osKernelInitialize(). ISR: osErrorISR. */
osStatus_t osThreadProtectPrivileged(void);

/**
 * Suspends the threads of the classes that `mode` selects, the caller last. osErrorParameter for a
 * class above 15, osErrorSafetyClass if one is selected that is above the caller's, osErrorResource
 * if one of the threads holds the lock; the others are then suspended all the same.
 * ISR: osErrorISR, but osWatchdogAlarm_Handler() may call it.
 */
osStatus_t osThreadSuspendClass(uint32_t safety_class, uint32_t mode);

/** Readies those threads if they are suspended or waiting. Otherwise as osThreadSuspendClass(). */
osStatus_t osThreadResumeClass(uint32_t safety_class, uint32_t mode);

/** For the handler of a protection fault, which there is none of: osError. ISR: osErrorISR. */
osStatus_t osThreadTerminateZone(uint32_t zone);

/**
 * osErrorParameter for a mask that leaves out processor 0, osErrorResource if the thread has ended.
 * ISR: osErrorISR.
 */
osStatus_t osThreadSetAffinityMask(osThreadId_t thread_id, uint32_t affinity_mask);

/** As it was last given. ISR: 0. */
uint32_t osThreadGetAffinityMask(osThreadId_t thread_id);

/** The application's threads that have not ended. ISR: 0. */
uint32_t osThreadGetCount(void);

/** Stores up to array_items of those threads' IDs and returns how many it stored. ISR: 0. */
uint32_t osThreadEnumerate(osThreadId_t *thread_array, uint32_t array_items);

/* ---- Thread flags ---- */

/**
 * Returns the thread's flags afterwards, less any that its wait consumed. osFlagsErrorResource if
 * it has ended. ISR: yes.
 */
uint32_t osThreadFlagsSet(osThreadId_t thread_id, uint32_t flags);

/**
 * Returns the caller's flags as they were, or osFlagsErrorUnknown before the start.
 * ISR: osFlagsErrorISR.
 */
uint32_t osThreadFlagsClear(uint32_t flags);

/** The caller's flags. ISR: 0. */
uint32_t osThreadFlagsGet(void);

/**
 * Waits for any or all of the given flags and clears them, as the options say. Returns all flags
 * as they were before the clearing, osFlagsErrorResource, osFlagsErrorTimeout, or
 * osFlagsErrorUnknown before the start. ISR: osFlagsErrorISR.
 */
uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, uint32_t timeout);

/* ---- Delays ---- */

/** Sleeps. osErrorParameter for 0 ticks, osError if the caller cannot wait. ISR: osErrorISR. */
osStatus_t osDelay(uint32_t ticks);

/**
 * Sleeps until the tick count has the given value. osErrorParameter unless that is 1 to 2^31 - 1
 * ticks ahead, osError if the caller cannot wait. ISR: osErrorISR.
 */
osStatus_t osDelayUntil(uint32_t ticks);

/* ---- Timers. Their callbacks run one after another in a thread of the kernel. ---- */

/** Makes a stopped timer. func must not be NULL. ISR: NULL. */
osTimerId_t osTimerNew(osTimerFunc_t func, osTimerType_t type, void *argument,
                       const osTimerAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osTimerGetName(osTimerId_t timer_id);

/** Starts the timer afresh, running or not. osErrorParameter for 0 ticks. ISR: osErrorISR. */
osStatus_t osTimerStart(osTimerId_t timer_id, uint32_t ticks);

/** osErrorResource if it was not running. ISR: osErrorISR. */
osStatus_t osTimerStop(osTimerId_t timer_id);

/** 1 or 0. ISR: 0. */
uint32_t osTimerIsRunning(osTimerId_t timer_id);

/** Stops it too. ISR: osErrorISR. */
osStatus_t osTimerDelete(osTimerId_t timer_id);

/* ---- Event flags ---- */

/** All flags start clear. ISR: NULL. */
osEventFlagsId_t osEventFlagsNew(const osEventFlagsAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osEventFlagsGetName(osEventFlagsId_t ef_id);

/**
 * Returns the flags afterwards, less any that waiters consumed. ISR: yes; all waiters but the first
 * then take theirs after the handler, each before any thread of its priority or less runs.
 */
uint32_t osEventFlagsSet(osEventFlagsId_t ef_id, uint32_t flags);

/** Returns the flags as they were. ISR: yes. */
uint32_t osEventFlagsClear(osEventFlagsId_t ef_id, uint32_t flags);

/** ISR: yes. */
uint32_t osEventFlagsGet(osEventFlagsId_t ef_id);

/**
 * Waits for any or all of the given flags and clears them, as the options say. Returns all flags
 * as they were before the clearing, osFlagsErrorResource or osFlagsErrorTimeout.
 * ISR: yes with timeout 0, else osFlagsErrorParameter.
 */
uint32_t osEventFlagsWait(osEventFlagsId_t ef_id, uint32_t flags, uint32_t options,
                          uint32_t timeout);

/** ISR: osErrorISR. */
osStatus_t osEventFlagsDelete(osEventFlagsId_t ef_id);

/* ---- Mutexes ---- */

/** Makes a free mutex. ISR: NULL. */
osMutexId_t osMutexNew(const osMutexAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osMutexGetName(osMutexId_t mutex_id);

/**
 * The owner of a mutex that is not recursive waits like anyone else. osErrorResource also when
 * recursion is too deep; osError before the start. ISR: osErrorISR.
 */
osStatus_t osMutexAcquire(osMutexId_t mutex_id, uint32_t timeout);

/** osErrorResource unless the caller owns it; osError before the start. ISR: osErrorISR. */
osStatus_t osMutexRelease(osMutexId_t mutex_id);

/** NULL if it is free. ISR: NULL. */
osThreadId_t osMutexGetOwner(osMutexId_t mutex_id);

/** Allowed while it is owned. ISR: osErrorISR. */
osStatus_t osMutexDelete(osMutexId_t mutex_id);

/* ---- Semaphores ---- */

/** max_count must be at least 1 and at least initial_count. ISR: NULL. */
osSemaphoreId_t osSemaphoreNew(uint32_t max_count, uint32_t initial_count,
                               const osSemaphoreAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osSemaphoreGetName(osSemaphoreId_t semaphore_id);

/** Takes a token. ISR: yes with timeout 0, else osErrorParameter. */
osStatus_t osSemaphoreAcquire(osSemaphoreId_t semaphore_id, uint32_t timeout);

/** Gives a token to the first waiter, or stores it. osErrorResource at max_count. ISR: yes. */
osStatus_t osSemaphoreRelease(osSemaphoreId_t semaphore_id);

/** Tokens stored. ISR: yes. */
uint32_t osSemaphoreGetCount(osSemaphoreId_t semaphore_id);

/** ISR: osErrorISR. */
osStatus_t osSemaphoreDelete(osSemaphoreId_t semaphore_id);

/* ---- Memory pools ---- */

/** Neither number may be 0. The block size is rounded up to a multiple of 4. ISR: NULL. */
osMemoryPoolId_t osMemoryPoolNew(uint32_t block_count, uint32_t block_size,
                                 const osMemoryPoolAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osMemoryPoolGetName(osMemoryPoolId_t mp_id);

/** A block, not cleared; NULL for every failure. ISR: yes with timeout 0, else NULL. */
void *osMemoryPoolAlloc(osMemoryPoolId_t mp_id, uint32_t timeout);

/**
 * osErrorParameter if the block is not from this pool, osErrorResource if no block is in use.
 * ISR: yes.
 */
osStatus_t osMemoryPoolFree(osMemoryPoolId_t mp_id, void *block);

/** Blocks in all. ISR: yes. */
uint32_t osMemoryPoolGetCapacity(osMemoryPoolId_t mp_id);

/** In bytes, after rounding. ISR: yes. */
uint32_t osMemoryPoolGetBlockSize(osMemoryPoolId_t mp_id);

/** Blocks in use. ISR: yes. */
uint32_t osMemoryPoolGetCount(osMemoryPoolId_t mp_id);

/** Blocks free. ISR: yes. */
uint32_t osMemoryPoolGetSpace(osMemoryPoolId_t mp_id);

/** Blocks still in use become invalid. ISR: osErrorISR. */
osStatus_t osMemoryPoolDelete(osMemoryPoolId_t mp_id);

/* ---- Message queues ---- */

/** Neither number may be 0. Every message is msg_size bytes long. ISR: NULL. */
osMessageQueueId_t osMessageQueueNew(uint32_t msg_count, uint32_t msg_size,
                                     const osMessageQueueAttr_t *attr);

/** NULL if it has no name. ISR: yes. */
const char *osMessageQueueGetName(osMessageQueueId_t mq_id);

/**
 * Copies a message in, behind those of the same or a larger msg_prio, waiting for room.
 * osErrorParameter if msg_ptr is NULL. ISR: yes with timeout 0, else osErrorParameter.
 */
osStatus_t osMessageQueuePut(osMessageQueueId_t mq_id, const void *msg_ptr, uint8_t msg_prio,
                             uint32_t timeout);

/**
 * Copies the first message out, waiting for one. msg_prio may be NULL; osErrorParameter if msg_ptr
 * is. ISR: yes with timeout 0, else osErrorParameter.
 */
osStatus_t osMessageQueueGet(osMessageQueueId_t mq_id, void *msg_ptr, uint8_t *msg_prio,
                             uint32_t timeout);

/** Messages that it can hold. ISR: yes. */
uint32_t osMessageQueueGetCapacity(osMessageQueueId_t mq_id);

/** In bytes, as given at creation. ISR: yes. */
uint32_t osMessageQueueGetMsgSize(osMessageQueueId_t mq_id);

/** Messages queued. ISR: yes. */
uint32_t osMessageQueueGetCount(osMessageQueueId_t mq_id);

/** Messages that would still fit. ISR: yes. */
uint32_t osMessageQueueGetSpace(osMessageQueueId_t mq_id);

/** Drops the queued messages; waiting senders then fill the room. ISR: osErrorISR. */
osStatus_t osMessageQueueReset(osMessageQueueId_t mq_id);

/** ISR: osErrorISR. */
osStatus_t osMessageQueueDelete(osMessageQueueId_t mq_id);

/* ---- Alarms and faults ---- */

/**
 * For the application to define; by default it panics. Returns the ticks until the next alarm, or 0
 * to stop the watchdog. It runs in a thread of class 15 that preempts all others, even under
 * osKernelLock(), and that can neither wait nor lock. Of several alarms, the highest class is
 * first.
 */
uint32_t osWatchdogAlarm_Handler(osThreadId_t thread_id);

/** For the application to define. Never called, as the zone never changes. */
void osZoneSetup_Callback(uint32_t zone);

/** For the handler of a protection fault, which there is none of. Does nothing. */
void osFaultResume(void);

#ifdef __cplusplus
}
#endif

#endif
