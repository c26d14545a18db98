/* SPDX-License-Identifier: Apache-2.0 */
/* What a test in N-World may ask of secure.c. */
#ifndef QUERIES_H
#define QUERIES_H

enum {
    QUERY_EXTEND_STREAM, /* By the argument. */
    QUERY_RECEIVED,
    QUERY_JOBS,
    QUERY_FAULTS,
    QUERY_LAST_DENIED,
    QUERY_LAST_ADDRESS,
};

#endif
