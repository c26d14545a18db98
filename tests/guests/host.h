/* SPDX-License-Identifier: Apache-2.0 */
/* The services of host.c. They keep the score, so that a guest needs no C library. */
#ifndef TESTS_GUESTS_HOST_H
#define TESTS_GUESTS_HOST_H

#define SSC_CHURN (DUET_SSC_USER + 0)

#include <duet/ssc.h>

/* Uses every register that S-World may. */
DUET_SSC(churn, SSC_CHURN);

/* Returns a + 2b + 3c + 4d + 5e. */
DUET_SSC(weigh, DUET_SSC_USER + 1, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);

DUET_SSC(compare, DUET_SSC_USER + 2, uint32_t, uint32_t, uint32_t);

/* The guest passes only if it now crashes with this cause and address. */
DUET_SSC(expect_crash, DUET_SSC_USER + 3, uint32_t, uint32_t);

DUET_SSC(echo, DUET_SSC_USER + 4, uint32_t);

#define EXPECT_EQ(actual, expected) compare((uint32_t)(actual), (uint32_t)(expected), __LINE__)
#define EXPECT(condition)           EXPECT_EQ(!!(condition), 1)

#endif
