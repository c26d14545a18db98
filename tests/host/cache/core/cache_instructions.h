/* SPDX-License-Identifier: Apache-2.0 */
/* Duet's cache instructions, as calls to model.c. */
#ifndef TESTS_HOST_CACHE_INSTRUCTIONS_H
#define TESTS_HOST_CACHE_INSTRUCTIONS_H

#include <stdint.h>

typedef enum {
    DO_dhwb,
    DO_dhwbi,
    DO_dhi,
    DO_dpfl,
    DO_diu,
    DO_dii,
    DO_diwbi,
    DO_ihi,
    DO_ipfl,
    DO_iiu,
    DO_iii,
} instruction_t;

typedef enum {
    MEMCTL,
    PREFCTL,
    CACHEADRDIS,
    CONTROLS
} control_t;

void model_do(instruction_t instruction, uintptr_t operand);
uint32_t model_control(control_t control);
void model_set_control(control_t control, uint32_t value);
void model_memw(void);
void model_isync(void);

#define CACHE_DO(instruction, operand) model_do(DO_##instruction, operand)
#define CACHE_READ                     model_control
#define CACHE_WRITE                    model_set_control
#define CACHE_ORDER_DATA               model_memw
#define CACHE_ORDER_CODE               model_isync

#endif
