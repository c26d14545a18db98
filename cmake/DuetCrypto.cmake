# SPDX-License-Identifier: Apache-2.0
#
# Cryptography, for images made by duet_add_image(). Call these in the image's own directory.
#
# duet_use_crypto(target [ALGORITHMS name...] [LIBRARIES target...])
#     Gives the image <psa/crypto.h>: a secure image gets the service, a guest its client. The names
#     are in DuetMbedTLS.cmake, and `all` is one. A secure image holds only the algorithms that it
#     names. A guest's list only sizes macros such as PSA_HASH_MAX_SIZE, and is `all` by default.
#     LIBRARIES are those of the image's own that include <psa/crypto.h> too.
#
# duet_use_tls(guest)
#     Also gives a guest with duet_use_crypto() Mbed TLS's TLS 1.3 and X.509, on top of the service.
#     TLS offers the guest's ALGORITHMS, so they must be among the secure image's.
#
# duet_verify_guest(target [KEY file] [MINIMUM_VERSION version])
#     The secure image starts only guests that are signed with the key; its public half suffices.
#
# duet_verify_guest(target CUSTOM)
#     The image defines duet_guest_verify() itself; see <duet/services/verify.h>.
#
# duet_sign_guest(target [KEY file] [VERSION version] [SECURITY_COUNTER number])
#     Signs <target>.img with the private key.
#
# Keys are ECDSA P-256 in PEM form. Without KEY, the build makes a development key and uses that.

include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/DuetMbedTLS.cmake")

# Sets `world` for the caller's image, whose world must match `worlds`. That of a
# target which is not built with Duet is `foreign`. The caller's own arguments follow.
function(_duet_crypto_image caller target worlds)
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "${caller}: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    elseif(NOT TARGET ${target})
        message(FATAL_ERROR "${caller}: there is no target ${target}")
    endif()
    # An empty variable must not pass for a wish to use the development key, or any version.
    foreach(keyword IN ITEMS KEY VERSION MINIMUM_VERSION SECURITY_COUNTER ALGORITHMS)
        if(keyword IN_LIST ARGN AND "${arg_${keyword}}" STREQUAL "")
            message(FATAL_ERROR "${caller}: ${keyword} needs a value")
        endif()
    endforeach()
    get_target_property(world ${target} DUET_WORLD)
    if(NOT world)
        set(world foreign)
    endif()
    if(NOT world MATCHES "^(${worlds})$")
        string(REPLACE "|foreign" "" worlds "${worlds}")
        string(REPLACE "|" " or " worlds "${worlds}")
        message(FATAL_ERROR "${caller}: ${target} must be an image of WORLD ${worlds}")
    endif()
    set(world "${world}" PARENT_SCOPE)
endfunction()

# Sets `key` to the caller's KEY or else the development key, which `target` then waits for.
function(_duet_crypto_key target)
    if(DEFINED arg_KEY)
        get_filename_component(key "${arg_KEY}" ABSOLUTE)
        set(key "${key}" PARENT_SCOPE)
        return()
    endif()

    set(key "${CMAKE_BINARY_DIR}/duet/development-key.pem")
    if(NOT TARGET duet_development_key)
        file(MAKE_DIRECTORY "${CMAKE_BINARY_DIR}/duet")
        add_custom_command(OUTPUT "${key}"
            COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-crypto" development-key "${key}"
            COMMENT "Making a development key" VERBATIM)
        add_custom_target(duet_development_key DEPENDS "${key}")
    endif()
    add_dependencies(${target} duet_development_key)
    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND "${CMAKE_COMMAND}" -E echo "${target} uses the development key, for lack of KEY"
        VERBATIM)
    set(key "${key}" PARENT_SCOPE)
endfunction()

function(duet_use_crypto target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "ALGORITHMS;LIBRARIES")
    _duet_crypto_image(duet_use_crypto ${target} "secure|normal" ${ARGN})
    if(world STREQUAL normal)
        _duet_sources_in(sources "${DUET_ROOT}/src/services/crypto/client")
        set(usual all)
    else()
        _duet_sources_in(sources "${DUET_ROOT}/src/services/crypto/secure")
        set(usual default)
    endif()
    if(NOT DEFINED arg_ALGORITHMS)
        set(arg_ALGORITHMS ${usual})
    endif()
    _duet_crypto_need(${target} ALGORITHMS ${arg_ALGORITHMS} SOURCES ${sources})
    set_target_properties(${target} PROPERTIES DUET_CRYPTO_CHOSEN ON)
    set_property(TARGET ${target} APPEND PROPERTY DUET_CRYPTO_LIBRARIES ${arg_LIBRARIES})
endfunction()

function(duet_use_tls target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "")
    _duet_crypto_image(duet_use_tls ${target} normal)
    get_target_property(chosen ${target} DUET_CRYPTO_CHOSEN)
    if(NOT chosen)
        message(FATAL_ERROR "duet_use_tls: call duet_use_crypto(${target}) first")
    endif()
    set_target_properties(${target} PROPERTIES DUET_CRYPTO_TLS ON)
endfunction()

function(duet_verify_guest target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "CUSTOM" "KEY;MINIMUM_VERSION" "")
    _duet_crypto_image(duet_verify_guest ${target} secure ${ARGN})
    _duet_sources_in(sources "${DUET_ROOT}/src/services/verify/secure")
    _duet_crypto_need(${target} GUEST_ARENA_ONLY ALGORITHMS sha256 ecdsa p256 SOURCES ${sources})
    # The loader's reference is weak, and would let a misspelt definition pass.
    target_link_options(${target} PRIVATE -Wl,--require-defined=duet_guest_verify)
    if(arg_CUSTOM)
        if(NOT ARGN STREQUAL CUSTOM)
            message(FATAL_ERROR "duet_verify_guest: CUSTOM takes no KEY or MINIMUM_VERSION")
        endif()
        # The image's own function may call PSA.
        _duet_crypto_need(${target})
        return()
    endif()

    _duet_crypto_key(${target})
    if(NOT DEFINED arg_MINIMUM_VERSION)
        set(arg_MINIMUM_VERSION 0.0.0)
    endif()

    set(source "${CMAKE_CURRENT_BINARY_DIR}/${target}_guest_policy.c")
    add_custom_command(OUTPUT "${source}"
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-crypto" policy "${key}" "${source}"
            "--minimum-version=${arg_MINIMUM_VERSION}"
        DEPENDS "${key}"
        COMMENT "Building the guest's key into ${target}" VERBATIM)
    target_sources(${target} PRIVATE "${source}")
endfunction()

function(duet_sign_guest target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "KEY;VERSION;SECURITY_COUNTER" "")
    _duet_crypto_image(duet_sign_guest ${target} "normal|foreign" ${ARGN})
    _duet_crypto_key(${target})
    if(NOT DEFINED arg_VERSION)
        set(arg_VERSION 0.0.0)
    endif()
    set(counter)
    if(DEFINED arg_SECURITY_COUNTER)
        set(counter "--security-counter=${arg_SECURITY_COUNTER}")
    endif()

    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-image" "$<TARGET_FILE:${target}>"
            "$<TARGET_FILE_DIR:${target}>/${target}.img"
            "--key=${key}" "--image-version=${arg_VERSION}" ${counter}
        VERBATIM)
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${key}")
endfunction()
