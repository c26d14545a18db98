/* SPDX-License-Identifier: Apache-2.0 */
/* Where C++ would throw an exception, the program ends with a message. */
#include <duet/system.h>

__attribute__((noreturn)) void duet_cxx_throw(const char *what)
{
    duet_panic("C++ would throw %s", what);
}

/* Defines std::__throw_<name>(), which the library's headers call. */
#define THROWER(name, symbol, parameter, detail)                               \
    __attribute__((noreturn)) void duet_cxx_##name(parameter) __asm__(symbol); \
    void duet_cxx_##name(parameter)                                            \
    {                                                                          \
        duet_panic("C++ would throw " #name "(%s)", detail);                   \
    }
#define PLAIN(name, length) THROWER(name, "_ZSt" #length "__throw_" #name "v", void, "")
#define WITH_TEXT(name, length, rest) \
    THROWER(name, "_ZSt" #length "__throw_" #name "PKc" rest, const char *text, text)

/* A mangled name begins with its own length. */
PLAIN(bad_alloc, 17)
PLAIN(bad_array_new_length, 28)
PLAIN(bad_cast, 16)
PLAIN(bad_function_call, 25)
WITH_TEXT(invalid_argument, 24, "")
WITH_TEXT(length_error, 20, "")
WITH_TEXT(logic_error, 19, "")
WITH_TEXT(out_of_range, 20, "")
WITH_TEXT(out_of_range_fmt, 24, "z")
WITH_TEXT(overflow_error, 22, "")
WITH_TEXT(runtime_error, 21, "")

__attribute__((noreturn)) void __cxa_throw_bad_array_new_length(void)
{
    duet_cxx_bad_array_new_length();
}

__attribute__((noreturn)) void __cxa_bad_cast(void)
{
    duet_cxx_bad_cast();
}

__attribute__((noreturn)) void __cxa_bad_typeid(void)
{
    duet_cxx_throw("bad_typeid()");
}

__attribute__((noreturn)) void __cxa_pure_virtual(void)
{
    duet_panic("a pure virtual function was called");
}

__attribute__((noreturn)) void __cxa_deleted_virtual(void)
{
    duet_panic("a deleted virtual function was called");
}

__attribute__((noreturn)) void duet_cxx_terminate(void) __asm__("_ZSt9terminatev");
void duet_cxx_terminate(void)
{
    duet_panic("std::terminate() was called");
}
