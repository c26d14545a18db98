# SPDX-License-Identifier: Apache-2.0
#
# duet_use_remoteproc(target)
#
# Prepares an image of duet_add_image() for Linux's remoteproc. Call it in the image's directory.
#
# secure  Gets <duet/remoteproc.h>. It must also have duet_verify_guest().
# normal  Gets a resource table and a log. <target>.rproc.elf is the file that Linux loads.
# single  The same, and Linux loads <target>.elf.

include_guard(GLOBAL)

# Runs once the directory has been read, so that the other calls may come before or after.
function(_duet_remoteproc_finish target world)
    get_target_property(updates ${target} DUET_UPDATE)
    if(world STREQUAL secure AND updates)
        message(FATAL_ERROR "duet_use_remoteproc: ${target} has the update service, which takes "
            "the guest from its own slots and not from Linux")
    elseif(world STREQUAL normal)
        set(stem "$<TARGET_FILE_DIR:${target}>/${target}")
        _duet_after_link(${target} duet-remoteproc remoteproc
            "$<TARGET_FILE:${target}>" "${stem}.img" "${stem}.rproc.elf")
        _duet_made_by_link(${target} ${target}.rproc.elf)
    endif()
endfunction()

function(duet_use_remoteproc target)
    if(ARGN)
        message(FATAL_ERROR "duet_use_remoteproc: unknown arguments: ${ARGN}")
    elseif(TARGET ${target})
        get_target_property(library ${target} DUET_LIBRARY)
        get_target_property(world ${target} DUET_WORLD)
    endif()
    if(NOT TARGET ${target} OR NOT library)
        message(FATAL_ERROR "duet_use_remoteproc: ${target} is no image of duet_add_image()")
    endif()

    set(part loaded)
    if(world STREQUAL secure)
        set(part secure)
        _duet_require_verified(duet_use_remoteproc ${target})
    else()
        target_link_options(${target} PRIVATE -Wl,--wrap=duet_board_putc)
    endif()
    if(world STREQUAL normal)
        target_link_options(${target} PRIVATE -Wl,--require-defined=duet_remoteproc_staging)
    endif()
    if(NOT TARGET ${library}_remoteproc)
        _duet_sources_in(sources "${DUET_ROOT}/src/remoteproc/${part}")
        add_library(${library}_remoteproc OBJECT EXCLUDE_FROM_ALL ${sources})
        target_link_libraries(${library}_remoteproc PRIVATE ${library}_private)
    endif()
    target_link_libraries(${target} PRIVATE ${library}_remoteproc)
    cmake_language(EVAL CODE
        "cmake_language(DEFER CALL _duet_remoteproc_finish [[${target}]] ${world})")
endfunction()
