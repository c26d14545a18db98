/* SPDX-License-Identifier: Apache-2.0 */
/* What the example's N-World may ask of the main processor's S-World. */
#ifndef CALLS_H
#define CALLS_H

enum {
    CALL_SECURE_JOBS,  /* Returns how many jobs S-World has had back. */
    CALL_ADD_JOBS,     /* Adds the argument to the normal jobs in the summary. */
    CALL_ADD_XN_FAULT, /* Adds a fault that XN recovered from. */
};

#endif
