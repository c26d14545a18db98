/* SPDX-License-Identifier: Apache-2.0 */
/* One image makes any of many mistakes. A line on its console names the one. */
#ifndef DEBUG_MISTAKES_H
#define DEBUG_MISTAKES_H

#include <stdbool.h>

#include <cmsis_os2.h>

#define NOINLINE __attribute__((noinline, used))

void read_choice(void);
bool is_chosen(const char *name);

/* After osKernelInitialize(). The thread "worker" calls outer(), which calls the mistake. */
void start_worker(void);

void spawn(const char *name, osThreadFunc_t function, osPriority_t priority);
void null_store(void);

/* Each world's file supplies this. It makes the chosen mistake if that is one of its own. */
void own_mistake(void);

#endif
