/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Secure service calls. One declaration, in a header that both worlds include,
 *
 *     DUET_SSC(checksum, DUET_SSC_USER + 0, duet_guest_ptr_t, uint32_t);
 *
 * gives N-World the veneer
 *
 *     int32_t checksum(duet_guest_ptr_t, uint32_t);
 *
 * and S-World the table entry and the prototype of the service, which it defines as
 *
 *     DUET_SERVICE(checksum, duet_guest_ptr_t data, uint32_t size) { ... }
 *
 * in a file that includes the declaration.
 *
 * An SSC has up to five arguments of 32 bits each, and returns an int32_t. The guest chooses their
 * values freely, so addresses travel as duet_guest_ptr_t, which S-World can follow only through
 * <duet/buffer.h>.
 *
 * A veneer may be called from privilege ring 0 with PS.EXCM clear, also in an ISR. It returns
 * DUET_ERROR_NO_SERVICE if S-World has no such service, and DUET_ERROR_DENIED from any other.
 * A service runs in the thread that called duet_call_ns() and may use the kernel. The guest's own
 * interrupts wait until it returns, unless it is a long service: see <duet/long_service.h>.
 */
#ifndef DUET_SSC_H
#define DUET_SSC_H

#include <stdint.h>

#include <duet/abi.h>

#define DUET_SSC(name, number, ...)                                                      \
    DUET_SSC_DECLARE_(name, number, DUET_SSC_ARITY_(0, ##__VA_ARGS__, 5, 4, 3, 2, 1, 0), \
                      #name "(" #__VA_ARGS__ ")", ##__VA_ARGS__)                         \
    DUET_SSC_ASSERT_((uint32_t)(number)-DUET_SSC_BASE < DUET_SSC_COUNT,                  \
                     "the number of " #name " is not that of an SSC")

/* ---- The rest is how it is done. ---- */

#ifdef __cplusplus
#define DUET_SSC_ASSERT_ static_assert
#else
#define DUET_SSC_ASSERT_ _Static_assert
#endif

#define DUET_SSC_ARITY_(zero, a, b, c, d, e, n, ...) n
#define DUET_SSC_JOIN_(a, b)                         a##b

/* Applies m(type, register) to each type, with s() between them. */
#define DUET_SSC_EACH_(n, m, s, ...)         DUET_SSC_JOIN_(DUET_SSC_EACH_, n)(m, s, __VA_ARGS__)
#define DUET_SSC_EACH_0(m, s, none)          /* nothing */
#define DUET_SSC_EACH_1(m, s, a)             m(a, a3)
#define DUET_SSC_EACH_2(m, s, a, b)          DUET_SSC_EACH_1(m, s, a) s() m(b, a4)
#define DUET_SSC_EACH_3(m, s, a, b, c)       DUET_SSC_EACH_2(m, s, a, b) s() m(c, a5)
#define DUET_SSC_EACH_4(m, s, a, b, c, d)    DUET_SSC_EACH_3(m, s, a, b, c) s() m(d, a6)
#define DUET_SSC_EACH_5(m, s, a, b, c, d, e) DUET_SSC_EACH_4(m, s, a, b, c, d) s() m(e, fifth)
#define DUET_SSC_COMMA_()                    ,
#define DUET_SSC_NOTHING_()                  /* nothing */

/* What duet-check-program compares: a mark, the number that is operand 0, and the declaration. */
#define DUET_SSC_RECORD_(text) ".ascii \"\\177SSC1\"; .4byte %c0; .asciz \"" text "\";"

#ifdef DUET_WORLD_SECURE

/** An address that the guest chose. */
typedef struct {
    uint32_t address;
} duet_guest_ptr_t;

struct duet_ssc_entry {
    uint32_t number;
    void (*service)(void);
};

/*
 * The number stays in a2, so that the arguments need not be moved. Without the declaration its type
 * is unknown, and the compiler's complaint says what to do.
 */
#define DUET_SERVICE(name, ...)                                                       \
    int32_t name##_service(include_the_DUET_SSC_declaration_of_##name duet_ssc_number \
                           __attribute__((unused)),                                   \
                           ##__VA_ARGS__)

/* 5 is the class of pointers. A narrower type would let the guest set bits that C rules out. */
#define DUET_SSC_CHECK_(type, reg)                                                  \
    DUET_SSC_ASSERT_(sizeof(type) == 4 && __builtin_classify_type(*(type *)0) != 5, \
                     "an SSC takes 32-bit values and duet_guest_ptr_t, not " #type);

/* Nothing calls the function, and its record is not loaded. */
#define DUET_SSC_DECLARE_(name, number, n, text, ...)                                         \
    typedef uint32_t include_the_DUET_SSC_declaration_of_##name;                              \
    __attribute__((used)) static void name##_record_(void)                                    \
    {                                                                                         \
        __asm__(".pushsection .duet_services, \"\";" DUET_SSC_RECORD_(text) ".popsection"     \
                :                                                                             \
                : "i"(number));                                                               \
    }                                                                                         \
    DUET_SERVICE(name, ##__VA_ARGS__);                                                        \
    DUET_SSC_EACH_(n, DUET_SSC_CHECK_, DUET_SSC_NOTHING_, __VA_ARGS__)                        \
    __attribute__((used,                                                                      \
                   section(".duet_ssc"))) static const struct duet_ssc_entry name##_entry = { \
        (number), (void (*)(void))name##_service};

#else

typedef const volatile void *duet_guest_ptr_t;

/* The monitor wipes a0 and a3-a11. */
#if defined(__clang_analyzer__) || !defined(__XTENSA__) /* tools that lack these registers */
#define DUET_SSC_INSTRUCTIONS_ "syscall"
#define DUET_SSC_CLOBBERS_     "memory"
#define DUET_SSC_IN_fifth      "a7"
#elif defined(__XTENSA_WINDOWED_ABI__)
/*
 * Touching a12 first spills any older frame that still lives in those registers. a7 may be the
 * frame pointer, so the compiler must not see it change.
 */
#define DUET_SSC_INSTRUCTIONS_ \
    "mov a12, a0; mov a13, a7; mov a7, a8; syscall; mov a0, a12; mov a7, a13"
#define DUET_SSC_CLOBBERS_ "a9", "a10", "a11", "a12", "a13", "memory"
#define DUET_SSC_IN_fifth  "a8"
#else
#define DUET_SSC_INSTRUCTIONS_ "syscall"
#define DUET_SSC_CLOBBERS_     "a0", "a8", "a9", "a10", "a11", "memory"
#define DUET_SSC_IN_fifth      "a7"
#endif
#define DUET_SSC_IN_a3 "a3"
#define DUET_SSC_IN_a4 "a4"
#define DUET_SSC_IN_a5 "a5"
#define DUET_SSC_IN_a6 "a6"

#define DUET_SSC_PARAMETER_(type, reg) type reg##_value
#define DUET_SSC_BIND_(type, reg)      register type reg##_in __asm__(DUET_SSC_IN_##reg) = reg##_value;
#define DUET_SSC_INPUT_(type, reg)     "r"(reg##_in)
#define DUET_SSC_VOID_0                void
#define DUET_SSC_VOID_1
#define DUET_SSC_VOID_2
#define DUET_SSC_VOID_3
#define DUET_SSC_VOID_4
#define DUET_SSC_VOID_5

/* The image gets a record of each application's service that it calls, if that code is linked. */
/* clang-format off */
#define DUET_SSC_NOTE_USE_(name, number, text)                                          \
    __asm__ __inline__(".if %c0 >= %c1;"                                                \
                       "  .ifndef .Lssc_" #name ";"                                     \
                       "    .pushsection .rodata.ssc_" #name ", \"a\";"                 \
                       "    .Lssc_" #name ":" DUET_SSC_RECORD_(text) ".popsection;"     \
                       "  .endif;"                                                      \
                       "  .reloc ., R_XTENSA_NONE, .Lssc_" #name ";"                    \
                       ".endif" : : "i"(number), "i"(DUET_SSC_USER))
/* clang-format on */

#define DUET_SSC_DECLARE_(name, number, n, text, ...)                                            \
    __attribute__((unused)) static inline int32_t name(DUET_SSC_JOIN_(                           \
        DUET_SSC_VOID_, n) DUET_SSC_EACH_(n, DUET_SSC_PARAMETER_, DUET_SSC_COMMA_, __VA_ARGS__)) \
    {                                                                                            \
        DUET_SSC_NOTE_USE_(name, number, text);                                                  \
        register int32_t a2 __asm__("a2") = (number);                                            \
        register uint32_t a3 __asm__("a3"), a4 __asm__("a4"), a5 __asm__("a5");                  \
        register uint32_t a6 __asm__("a6"), fifth __asm__(DUET_SSC_IN_fifth);                    \
        DUET_SSC_EACH_(n, DUET_SSC_BIND_, DUET_SSC_NOTHING_, __VA_ARGS__)                        \
        __asm__ volatile(DUET_SSC_INSTRUCTIONS_                                                  \
                         : "+r"(a2), "=r"(a3), "=r"(a4), "=r"(a5), "=r"(a6), "=r"(fifth)         \
                         : DUET_SSC_EACH_(n, DUET_SSC_INPUT_, DUET_SSC_COMMA_, __VA_ARGS__)      \
                         : DUET_SSC_CLOBBERS_);                                                  \
        return a2;                                                                               \
    }

#endif
#endif
