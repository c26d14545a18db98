/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_LENDER_H
#define BENCH_LENDER_H

#include <cmsis_os2.h>

/** S-World. Creates a thread that runs the guest at idle priority and exits with its code. */
osThreadId_t bench_lend(void);

#endif
