/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What C++ has and Duet does not. A program that needs one of these symbols gets a section that
 * the linker script refuses with the reason, and not a list of undefined references.
 */
.macro refuse feature, symbols:vararg
    .section .refused.\feature, "a"
    .irp symbol, \symbols
    .global \symbol
\symbol:
    .endr
    .word   0
.endm

refuse exceptions, __cxa_allocate_exception, __cxa_free_exception, __cxa_throw, __cxa_rethrow, \
    __cxa_begin_catch, __cxa_end_catch, __cxa_get_exception_ptr, __cxa_call_unexpected, \
    __gxx_personality_v0, __gxx_personality_sj0, _Unwind_Resume, _Unwind_SjLj_Register, \
    _Unwind_SjLj_Unregister, _Unwind_SjLj_Resume
refuse thread_destructors, __cxa_thread_atexit
