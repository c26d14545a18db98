/* SPDX-License-Identifier: Apache-2.0 */
#ifndef LOADED_GUEST_H
#define LOADED_GUEST_H

#include <duet/board.h>

typedef struct {
    uint32_t lines;
    bool exits;
    int exit_code;
} plan_t;

#define PLAN      ((volatile plan_t *)DUET_LOCAL_RAM_BASE)
#define LINE_SIZE 8U

#endif
