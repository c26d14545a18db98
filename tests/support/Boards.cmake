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

# The other readings of the rules that the model only assumes, combined into as few runs as hold
# each of them. docs/xls.md describes the switches.
set(other_models no_world_bit live_rfi)
set(model_no_world_bit "eps-nsm=off,rfi=live,vectors=fixed,nswrdis=registers,fetch-cause=2")
set(model_live_rfi "rfi=live,rfi-pnsm=set,rfde=stays,wsr-nsm=obeyed,nswrdis=absent,fetch-cause=14")

# Sets `out` to the models besides the default under which a suite runs on a board.
function(models_of out board)
    if(board STREQUAL xls-virt)
        set(${out} ${other_models} PARENT_SCOPE)
    else()
        set(${out} "" PARENT_SCOPE)
    endif()
endfunction()
