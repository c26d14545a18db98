# SPDX-License-Identifier: Apache-2.0
"""Builds the part of GCC's C++ library that needs no exceptions, locales, files or threads."""

import re
import shutil
from pathlib import Path

from . import sources, steps

_SETTINGS = {
    "__GLIBCXX__": "20240521", "_GLIBCXX_RELEASE": "13", "_GLIBCXX_INLINE_VERSION": "0",
    "_GLIBCXX_HAVE_ATTRIBUTE_VISIBILITY": "1", "_GLIBCXX_USE_DUAL_ABI": "1",
    "_GLIBCXX_USE_CXX11_ABI": "1", "_GLIBCXX_USE_ALLOCATOR_NEW": "1",
    # No template is instantiated in the library, so each is where it is used.
    "_GLIBCXX_EXTERN_TEMPLATE": "-1",
}
# What the library's configure script would find out about picolibc.
_FOUND = (
    "ATOMIC_BUILTINS HAVE_ATOMIC_LOCK_POLICY HAVE_ALIGNED_ALLOC HAVE_FENV_H HAVE_STDINT_H "
    "HAVE_STDLIB_H HAVE_STRING_H "
    "HAVE_STRTOF HAVE_STRTOLD HAVE_WCHAR_H HAVE_MBSTATE_T USE_C99_CTYPE_TR1 USE_C99_FENV_TR1 "
    "USE_C99_INTTYPES_TR1 USE_C99_MATH_TR1 USE_C99_STDINT_TR1 USE_LONG_LONG"
).split()
# Where the library would throw, src/runtime/cxx says what.
_ON_THROW = """#pragma GCC system_header
extern "C" __attribute__((__noreturn__)) void duet_cxx_throw(const char *);
#define _GLIBCXX_THROW_OR_ABORT(what) (duet_cxx_throw(#what))
"""
_HEADER_FOLDERS = {
    ".": ("std", "c_global"), "bits": ("bits",), "ext": ("ext",), "tr1": ("tr1",),
    "backward": ("backward",), "debug": ("debug",), "pstl": ("pstl",),
}
_SUPPORT_HEADERS = {
    ".": "compare cxxabi.h exception initializer_list new typeinfo",
    "bits": "atomic_lockfree_defines.h cxxabi_forced.h cxxabi_init_exception.h exception.h "
            "exception_defines.h exception_ptr.h hash_bytes.h nested_exception.h",
}
_TARGET_HEADERS = {
    "os/generic/os_defines.h": "os_defines.h",
    "os/generic/error_constants.h": "error_constants.h",
    "cpu/generic/atomic_word.h": "atomic_word.h",
    "cpu/generic/cpu_defines.h": "cpu_defines.h",
    "cpu/generic/cxxabi_tweaks.h": "cxxabi_tweaks.h",
    "allocator/new_allocator_base.h": "c++allocator.h",
    "locale/generic/c_locale.h": "c++locale.h",
}
# Including one of these is an error that says why, and not a link that fails.
_REFUSED = {
    "fstream iomanip ios iostream istream locale ostream regex sstream streambuf":
        "Duet has no C++ streams or locales; use <cstdio>",
    "barrier condition_variable future latch semaphore shared_mutex thread":
        "Duet has no C++ threads; use <cmsis_os2.h>",
    "filesystem": "Duet has no file system",
}
_MEMBERS = (
    "libsupc++/new_handler.cc", "libsupc++/new_op.cc", "libsupc++/new_op[av].cc",
    "libsupc++/new_opva.cc", "libsupc++/del_*.cc",
    "libsupc++/*_type_info.cc", "libsupc++/tinfo*.cc",
    "libsupc++/dyncast.cc", "libsupc++/hash_bytes.cc", "libsupc++/eh_exception.cc",
    "libsupc++/bad_*.cc", "src/c++98/tree.cc", "src/c++98/list.cc",
    "src/c++11/hashtable_c++0x.cc", "src/c++11/shared_ptr.cc", "src/c++11/functional.cc",
)


def build(compile_command: steps.Command, archiver: Path, prefix: Path, work: Path) -> None:
    """Create include/ and lib/libstdc++.a under the prefix."""
    tree = sources.gcc() / "libstdc++-v3"
    _install_headers(tree, prefix / "include")
    program, *flags = compile_command
    command = [
        program, "-isystem", prefix / "include", *flags, f"-I{tree / 'libsupc++'}",
        f"-I{sources.gcc() / 'include'}", "-x", "c++", "-std=gnu++17", "-Os", "-fno-exceptions",
    ]
    members = {path.stem: [*command, path] for each in _MEMBERS for path in tree.glob(each)}
    steps.archive(archiver, prefix / "lib/libstdc++.a", members, work)


def _install_headers(tree: Path, include: Path) -> None:
    for folder, origins in _HEADER_FOLDERS.items():
        for origin in origins:
            shutil.copytree(tree / "include" / origin, include / folder, dirs_exist_ok=True)
    for folder, names in _SUPPORT_HEADERS.items():
        for name in names.split():
            shutil.copy(tree / "libsupc++" / name, include / folder)
    for origin, name in _TARGET_HEADERS.items():
        shutil.copy(tree / "config" / origin, include / "bits" / name)
    for names, reason in _REFUSED.items():
        for name in names.split():
            (include / name).write_text(f'#error "<{name}>: {reason}"\n')

    numbers = (include / "complex").read_text().replace("#include <sstream>", "#include <iosfwd>")
    (include / "complex").write_text(numbers.replace("ios_base::failbit", "__is.failbit"))

    # There are no C++ threads, but there are threads: reference counts must be atomic.
    gthreads = (sources.gcc() / "libgcc/gthr-single.h").read_text()
    gthreads = re.sub(r"(__gthread_active_p \(void\)\s*\{\s*return) 0", r"\1 1", gthreads)
    (include / "bits/gthr.h").write_text(
        "#define __GTHREADS 1\n" + gthreads.replace("UNUSED", "_GLIBCXX_UNUSED")
    )

    configuration = (tree / "include/bits/c++config").read_text()
    for name, value in _SETTINGS.items():
        configuration = re.sub(rf"define {name}\b.*", f"define {name} {value}", configuration, 1)
    configuration = re.sub(r"define (_GLIBCXX_USE_FLOAT128)", r"undef \1", configuration)
    found = "".join(f"#define _GLIBCXX_{name} 1\n" for name in _FOUND) + "".join(
        f"#define _GLIBCXX{standard}_USE_C99_{part} 1\n"
        for standard in (98, 11) for part in ("MATH", "STDIO", "STDLIB")
    )
    (include / "bits/c++config.h").write_text(
        f"{_ON_THROW}{configuration}{found}#define _GLIBCXX_HOSTED __STDC_HOSTED__\n"
        "#define _GLIBCXX_FULLY_DYNAMIC_STRING 0\n#endif\n"
    )
