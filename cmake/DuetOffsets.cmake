# SPDX-License-Identifier: Apache-2.0
#
# Script: collects the marks of offsets_define.h from the assembly files INPUTS into the header
# OUTPUT.

set(text "/* Generated from the C layouts. */\n")
foreach(input IN LISTS INPUTS)
    file(STRINGS "${input}" marks REGEX "\\.ascii \"@.*@\"")
    foreach(mark IN LISTS marks)
        string(REGEX REPLACE ".*\"@(.*)@\".*" "#define \\1\n" line "${mark}")
        string(APPEND text "${line}")
    endforeach()
endforeach()
file(WRITE "${OUTPUT}" "${text}")
