/* SPDX-License-Identifier: Apache-2.0 */
/* What the guest needs of S-World to time a mid interrupt that preempts it. */
#ifndef BENCH_IRQ_SERVICES_H
#define BENCH_IRQ_SERVICES_H

#include <duet/ssc.h>

DUET_SSC(secure_attach, DUET_SSC_USER + 0, uint32_t); /* response_attach() */
DUET_SSC(secure_arm, DUET_SSC_USER + 1, uint32_t);    /* response_arm() */
DUET_SSC(secure_mark, DUET_SSC_USER + 2, uint32_t);   /* S-World's bench_marks[] */
DUET_SSC(secure_attach_thread, DUET_SSC_USER + 3);    /* response_attach_thread() */

#endif
