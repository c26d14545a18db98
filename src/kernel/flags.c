/* SPDX-License-Identifier: Apache-2.0 */
/* What thread flags and event flags share, for callers that do not have it in line. */
#include "internal.h"

/* NOLINTNEXTLINE(readability-redundant-declaration): this is what emits it */
extern inline bool duet_flags_consume(uint32_t *flags, const struct flags_request *request);
