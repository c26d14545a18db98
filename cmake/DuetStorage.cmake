# SPDX-License-Identifier: Apache-2.0
#
# The services that rest on a board's flash, device key and counters; see <duet/flash.h>. A secure
# image gets the service and a guest its client. Call these in the image's own directory.
#
# duet_use_storage(target)
#     <psa/internal_trusted_storage.h> and <psa/protected_storage.h>; with duet_use_crypto(), also
#     persistent keys.
#
# duet_use_attestation(target [IMPLEMENTATION_ID hex])
#     <psa/initial_attestation.h>. The ID names the kind of device, in 64 digits.
#
# duet_use_update(target)
#     <psa/update.h>.
#
# For the last two, the secure image also needs duet_verify_guest().

include_guard(GLOBAL)

# Adds the folder `service` of src/services to the image, and sets `world`.
function(_duet_use_device_service caller target service)
    _duet_crypto_image(${caller} ${target} "secure|normal")
    set(world "${world}" PARENT_SCOPE)

    get_target_property(library ${target} DUET_LIBRARY)
    get_target_property(folders ${library}_headers INTERFACE_INCLUDE_DIRECTORIES)
    # The board's own folder, and not another's whose headers it borrows.
    find_path(_duet_own_board duet_board.h PATHS ${folders}
        NO_CACHE NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    if(NOT EXISTS "${_duet_own_board}/duet_flash.h")
        message(FATAL_ERROR "${caller}: the board of ${target} has no flash, device key or "
            "counters: its folder lacks a duet_flash.h. <duet/flash.h> says what it needs.")
    endif()

    set(services "${DUET_ROOT}/src/services")
    if(world STREQUAL secure)
        _duet_sources_in(sources
            "${services}/${service}" "${services}/${service}/secure" "${services}/device")
        _duet_crypto_need(${target} ALGORITHMS sha256 ${ARGN} SOURCES ${sources})
        return()
    endif()

    set(client "${library}_${service}")
    if(NOT TARGET ${client})
        _duet_sources_in(sources "${services}/${service}" "${services}/${service}/client")
        add_library(${client} OBJECT EXCLUDE_FROM_ALL ${sources})
        target_link_libraries(${client} PRIVATE ${library}_private)
    endif()
    target_link_libraries(${target} PRIVATE ${client})
endfunction()

# duet_verify_guest() may come before the caller or after it.
function(_duet_require_verified caller target)
    cmake_language(EVAL CODE "cmake_language(DEFER CALL _duet_check_verified ${caller} ${target})")
endfunction()

function(_duet_check_verified caller target)
    get_target_property(options ${target} LINK_OPTIONS)
    if(NOT options MATCHES "duet_guest_verify")
        message(FATAL_ERROR "${caller}: ${target} also needs duet_verify_guest()")
    endif()
endfunction()

function(duet_use_storage target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "")
    _duet_use_device_service(duet_use_storage ${target} storage gcm)
    set_target_properties(${target} PROPERTIES DUET_STORAGE ON)
endfunction()

function(duet_use_attestation target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "IMPLEMENTATION_ID" "")
    _duet_use_device_service(duet_use_attestation ${target} attestation ecdsa p256)
    if(NOT IMPLEMENTATION_ID IN_LIST ARGN)
        string(SHA256 arg_IMPLEMENTATION_ID Duet)
    elseif(world STREQUAL normal)
        message(FATAL_ERROR "duet_use_attestation: IMPLEMENTATION_ID is for the secure image")
    endif()
    if(world STREQUAL normal)
        return()
    endif()

    string(LENGTH "${arg_IMPLEMENTATION_ID}" digits)
    if(NOT digits EQUAL 64 OR NOT arg_IMPLEMENTATION_ID MATCHES "^[0-9a-fA-F]+$")
        message(FATAL_ERROR "duet_use_attestation: IMPLEMENTATION_ID must be 64 hexadecimal digits")
    endif()
    string(REGEX REPLACE "(..)" "0x\\1, " bytes "${arg_IMPLEMENTATION_ID}")
    set(source "${CMAKE_CURRENT_BINARY_DIR}/${target}_implementation_id.c")
    file(CONFIGURE OUTPUT "${source}" CONTENT
        "const unsigned char duet_implementation_id[] = {${bytes}};\n")
    target_sources(${target} PRIVATE "${source}")
    _duet_require_verified(duet_use_attestation ${target})
endfunction()

function(duet_use_update target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "")
    _duet_use_device_service(duet_use_update ${target} update)
    set_target_properties(${target} PROPERTIES DUET_UPDATE ON)
    if(world STREQUAL secure)
        _duet_require_verified(duet_use_update ${target})
    endif()
endfunction()
