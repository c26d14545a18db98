/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Not public: a thread's saved registers. It is here because the size of a control block in
 * <duet/kernel.h> depends on it, and anything in it may change in any release.
 */
#ifndef DUET_CONTEXT_H
#define DUET_CONTEXT_H

#include <stdint.h>

#include <duet/tie_layout.h>

/* The optional registers that the build declares. */
struct duet_optional_registers {
#ifdef DUET_USES_FPU
#if XCHAL_HAVE_DFP
    uint64_t f[16];
#else
    uint32_t f[16];
#endif
    uint32_t fcr, fsr;
#endif
#ifdef DUET_KEEPS_CPENABLE
    uint32_t cpenable;
#endif
#ifdef DUET_USES_LOOPS
    uint32_t lbeg, lend, lcount;
#endif
#ifdef DUET_USES_MAC16
    uint32_t acclo, acchi, m[4];
#endif
#ifdef DUET_USES_BOOLEANS
    uint32_t br;
#endif
#ifdef DUET_USES_SCOMPARE1
    uint32_t scompare1;
#endif
#ifdef DUET_KEEPS_ATOMCTL
    uint32_t atomctl;
#endif
#ifdef DUET_HAVE_EXCLUSIVE
    uint32_t exclusive_result;
#endif
#ifdef DUET_USES_THREADPTR
    uint32_t threadptr;
#endif
#ifdef DUET_USES_TIE_STATE
    uint32_t tie_spare[4]; /* for the address registers that tie-asm.h needs */
    uint32_t tie_state[DUET_TIE_WORDS(XCHAL_NCP_SA_SIZE)];
#endif
    uint32_t none[0];
};

/* The coprocessors' registers, while other code has the use of them. */
struct duet_coprocessor_state {
#ifdef DUET_USES_COPROCESSORS
    uint32_t words[DUET_TIE_WORDS(DUET_CP_STATE_SIZE)];
#endif
    uint32_t none[0];
};

/* Everything that an interrupt must preserve. */
struct duet_registers {
    uint32_t a[16];
    uint32_t sar, pc, ps;
    struct duet_optional_registers optional;
};

struct duet_link {
    struct duet_link *next, *previous;
};

/* A list in order of priority, and a member of one. */
struct duet_ranks {
    struct duet_link link;
    struct duet_link *cursor; /* of a walk that is under way, or NULL */
};

struct duet_place {
    struct duet_link link;
    uint8_t key; /* what the list is ordered by: the priority, once it has stopped moving */
    uint8_t priority;
    uint8_t moving;
};

/* What every kernel object begins with. The port reads only a thread's name. */
struct duet_object {
    union {
        struct duet_place place;   /* a thread's, among the waiters of an object */
        struct duet_ranks waiters; /* any other object's */
    };
    uint16_t tag;
    uint8_t flags;
    uint8_t safety_class; /* until it goes into the tag */
    const char *name;
    const struct duet_kind *kind;
    void *pooled;            /* its stack or data, if that is from a pool */
    struct duet_link users;  /* the sections that work on it */
    struct duet_link listed; /* among all threads or all objects */
};

struct duet_context {
    struct duet_object object;
    uint32_t result; /* what its call of the switch returns */
    /* The rest of a thread's control block. It comes early, as near fields take shorter code. */
    uint32_t kernel[36];
    void (*resume)(void); /* where the switch continues the thread */
    uint32_t resume_ps;
    uint32_t *limit; /* the lowest word of its stack, which holds its own address */
    struct duet_registers registers;
    int error_number; /* its errno */
    char *locals;     /* its thread-local variables */
#ifdef DUET_USES_COPROCESSORS
    struct duet_coprocessor_state *borrowed; /* if not NULL, it stands in for the next */
    struct duet_coprocessor_state coprocessors;
#endif
};

#endif
