/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The compiler's support routines that the lx106 libgcc expects to find in the ESP8266's ROM.
 *
 * They keep no state, use no optional register, and may run in any world and context. Floating
 * point is IEEE 754 with subnormals, rounds to nearest with ties to even, and raises no flags.
 */
#ifndef DUET_ARITH_H
#define DUET_ARITH_H

#include <stdint.h>

/* A zero divisor traps. The most negative number divided by -1 is itself. */
int32_t __divsi3(int32_t a, int32_t b);
uint32_t __udivsi3(uint32_t a, uint32_t b);
uint32_t __umodsi3(uint32_t a, uint32_t b);
int64_t __divdi3(int64_t a, int64_t b);
uint64_t __udivdi3(uint64_t a, uint64_t b);
uint64_t __umoddi3(uint64_t a, uint64_t b);

/* Free of branches, so that their time tells nothing about a key. */
uint64_t __umulsidi3(uint32_t a, uint32_t b);
uint64_t __muldi3(uint64_t a, uint64_t b);

float __addsf3(float a, float b);
float __subsf3(float a, float b);
float __mulsf3(float a, float b);
double __adddf3(double a, double b);
double __subdf3(double a, double b);
double __muldf3(double a, double b);
double __divdf3(double a, double b);

double __extendsfdf2(float a);
float __truncdfsf2(double a);
float __floatsisf(int32_t a);
float __floatunsisf(uint32_t a);
double __floatsidf(int32_t a);
double __floatunsidf(uint32_t a);

/* These round towards zero and saturate. A NaN counts as the infinity of its sign. */
int32_t __fixdfsi(double a);
uint32_t __fixunsdfsi(double a);
uint32_t __fixunssfsi(float a);

/* Provided by libgcc. `remainder` may be null. */
uint64_t __udivmoddi4(uint64_t a, uint64_t b, uint64_t *remainder);

#endif
