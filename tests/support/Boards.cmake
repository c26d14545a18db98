# SPDX-License-Identifier: Apache-2.0
#
# For suites that run on every emulated XLS core.

set(xls_boards xls-virt xls-dsp xls-lean)

# Sets `label`, and the prefixes `tests` and `images` of the names of a suite's tests and targets.
function(name_suite suite board)
    if(board STREQUAL xls-virt)
        set(label ${suite} PARENT_SCOPE)
        set(tests ${suite} PARENT_SCOPE)
        set(images ${suite} PARENT_SCOPE)
    else()
        string(REPLACE "xls-" "" core "${board}")
        set(label cores PARENT_SCOPE)
        set(tests cores.${core}.${suite} PARENT_SCOPE)
        set(images ${core}_${suite} PARENT_SCOPE)
    endif()
endfunction()
