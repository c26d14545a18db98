/* SPDX-License-Identifier: Apache-2.0 */
/* Stands between the monitor and a service, whose arguments leave C no register for its address. */
#include <duet/trace.h>

    .text
    .global duet_trace_service
    .type   duet_trace_service, @function
    .balign 4

/* Finds: as a service does, and a8 = the service. Leaves: as that service does. */
duet_trace_service:
    addi    a1, a1, -48
    .irp n, 0, 2, 3, 4, 5, 6, 7, 8
    s32i    a\n, a1, 4 * \n
    .endr
    extui   a3, a2, 0, 8
    mov     a4, a8
    movi    a2, DUET_TRACE_SERVICE_BEGIN
    call0   duet_trace_record
    .irp n, 2, 3, 4, 5, 6, 7, 8
    l32i    a\n, a1, 4 * \n
    .endr
    callx0  a8

    s32i    a2, a1, 8
    mov     a4, a2
    movi    a3, 0
    movi    a2, DUET_TRACE_SERVICE_END
    call0   duet_trace_record
    l32i    a2, a1, 8
    l32i    a0, a1, 0
    addi    a1, a1, 48
    ret
    .size   duet_trace_service, . - duet_trace_service
