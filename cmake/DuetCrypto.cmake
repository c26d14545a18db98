# SPDX-License-Identifier: Apache-2.0
#
# Cryptography, for images made by duet_add_image(). Call these in the image's own directory.
#
# duet_use_crypto(target)
#     Gives the image <psa/crypto.h>: a secure image gets the service, a guest its client.
#
# duet_verify_guest(target [KEY file] [MINIMUM_VERSION version])
#     The secure image starts only guests that are signed with the key; its public half suffices.
#
# duet_verify_guest(target CUSTOM)
#     The image defines duet_guest_verify() itself; see <duet/services/verify.h>.
#
# duet_sign_guest(target [KEY file] [VERSION version])
#     Signs <target>.img with the private key.
#
# Keys are ECDSA P-256 in PEM form. Without KEY, the build makes a development key and uses that.
# Mbed TLS is fetched and compiled when an image first needs it, once for all images.

include_guard(GLOBAL)

set(_duet_mbedtls debian)
if(DEFINED ENV{DUET_MBEDTLS})
    set(_duet_mbedtls "$ENV{DUET_MBEDTLS}")
endif()
set(DUET_MBEDTLS "${_duet_mbedtls}" CACHE STRING
    "Mbed TLS's source: debian, upstream, a 2.28 source tree or a copy of upstream's archive")

# Sets `world` and `library` for the caller's image, whose world must match `worlds`. That of a
# target which is not built with Duet is `foreign`. The caller's own arguments follow.
function(_duet_crypto_image caller target worlds)
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "${caller}: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    elseif(NOT TARGET ${target})
        message(FATAL_ERROR "${caller}: there is no target ${target}")
    endif()
    # An empty variable must not pass for a wish to use the development key, or any version.
    foreach(keyword IN ITEMS KEY VERSION MINIMUM_VERSION)
        if(keyword IN_LIST ARGN AND "${arg_${keyword}}" STREQUAL "")
            message(FATAL_ERROR "${caller}: ${keyword} needs a value")
        endif()
    endforeach()
    get_target_property(world ${target} DUET_WORLD)
    get_target_property(library ${target} DUET_LIBRARY)
    if(NOT world)
        set(world foreign)
    endif()
    if(NOT world MATCHES "^(${worlds})$")
        string(REPLACE "|foreign" "" worlds "${worlds}")
        string(REPLACE "|" " or " worlds "${worlds}")
        message(FATAL_ERROR "${caller}: ${target} must be an image of WORLD ${worlds}")
    endif()
    set(world "${world}" PARENT_SCOPE)
    set(library "${library}" PARENT_SCOPE)
endfunction()

# Creates duet_mbedtls_headers and duet_mbedtls, which holds all that no image's settings affect.
function(_duet_mbedtls)
    if(TARGET duet_mbedtls)
        return()
    endif()
    set(tree "${CMAKE_BINARY_DIR}/duet/mbedtls")
    set(sources aes asn1parse asn1write bignum cipher cipher_wrap constant_time ctr_drbg ecdsa ecp
        ecp_curves gcm hmac_drbg md platform_util sha256 psa_crypto_aead psa_crypto_cipher
        psa_crypto_client psa_crypto_driver_wrappers psa_crypto_ecp psa_crypto_hash psa_crypto_mac
        psa_crypto)
    list(TRANSFORM sources REPLACE ".+" "${tree}/library/\\0.c")

    set(origin "${DUET_MBEDTLS}")
    set(watched)
    if(NOT origin MATCHES "^(debian|upstream)$")
        get_filename_component(origin "${origin}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
        file(GLOB watched "${origin}/library/*.[ch]" "${origin}/include/*/*.h")
    endif()
    file(MAKE_DIRECTORY "${tree}/include" "${tree}/library")
    add_custom_command(OUTPUT "${tree}/stamp"
        BYPRODUCTS ${sources} "${tree}/library/psa_crypto_slot_management.c"
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-crypto" mbedtls "${origin}" "${tree}"
        COMMAND "${CMAKE_COMMAND}" -E touch "${tree}/stamp"
        DEPENDS ${watched}
        COMMENT "Providing Mbed TLS's source" VERBATIM)
    add_custom_target(duet_mbedtls_source DEPENDS "${tree}/stamp")

    add_library(duet_mbedtls_headers INTERFACE)
    add_dependencies(duet_mbedtls_headers duet_mbedtls_source)
    target_include_directories(duet_mbedtls_headers SYSTEM INTERFACE "${tree}/include")
    target_compile_definitions(duet_mbedtls_headers INTERFACE
        MBEDTLS_CONFIG_FILE="duet/services/mbedtls_config.h")

    add_library(duet_mbedtls OBJECT EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(duet_mbedtls PUBLIC duet_mbedtls_headers)
    target_include_directories(duet_mbedtls PRIVATE "${DUET_ROOT}/include")
    target_compile_options(duet_mbedtls PRIVATE
        "--specs=${DUET_PICOLIBC_SPECS}" -g -O2 -ffunction-sections -fdata-sections)
    _duet_mbedtls_files(${sources})
    _duet_mbedtls_renamed("${tree}/library/psa_crypto.c")
endfunction()

# Mbed TLS's files are not held to Duet's warnings, and are compiled again if its tree changes.
function(_duet_mbedtls_files)
    set_source_files_properties(${ARGN} PROPERTIES GENERATED ON COMPILE_OPTIONS -w
        OBJECT_DEPENDS "${CMAKE_BINARY_DIR}/duet/mbedtls/stamp")
endfunction()

function(_duet_mbedtls_renamed file)
    set_property(SOURCE "${file}" APPEND PROPERTY COMPILE_OPTIONS
        -include "${DUET_ROOT}/src/services/mbedtls/rename.h")
endfunction()

# Links `part` (client, port, service or verify) into the target. Each is compiled once for each
# variant of Duet, and linked as objects, of which the linker keeps what is used.
function(_duet_crypto_link target library part)
    _duet_mbedtls()
    set(name "${library}_${part}")
    if(NOT TARGET ${name})
        set(services "${DUET_ROOT}/src/services")
        set(mbedtls "${CMAKE_BINARY_DIR}/duet/mbedtls/library")
        if(part STREQUAL port)
            _duet_sources_in(sources "${services}/mbedtls")
            set(slots "${mbedtls}/psa_crypto_slot_management.c")
            _duet_mbedtls_files("${slots}")
            _duet_mbedtls_renamed("${slots}")
            list(APPEND sources "${slots}")
        elseif(part STREQUAL service)
            _duet_sources_in(sources "${services}/crypto")
        else()
            _duet_sources_in(sources "${services}/${part}" "${services}/${part}/secure")
        endif()
        add_library(${name} OBJECT EXCLUDE_FROM_ALL ${sources})
        target_link_libraries(${name} PRIVATE ${library}_private PUBLIC duet_mbedtls_headers)
        target_include_directories(${name} SYSTEM PRIVATE "${mbedtls}")
    endif()
    target_link_libraries(${target} PRIVATE ${name})
    if(part STREQUAL port)
        target_link_libraries(${target} PRIVATE duet_mbedtls)
    endif()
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
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "")
    _duet_crypto_image(duet_use_crypto ${target} "secure|normal")
    if(world STREQUAL normal)
        _duet_crypto_link(${target} ${library} client)
    else()
        _duet_crypto_link(${target} ${library} port)
        _duet_crypto_link(${target} ${library} service)
    endif()
endfunction()

function(duet_verify_guest target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "CUSTOM" "KEY;MINIMUM_VERSION" "")
    _duet_crypto_image(duet_verify_guest ${target} secure ${ARGN})
    _duet_crypto_link(${target} ${library} port)
    _duet_crypto_link(${target} ${library} verify)
    # The loader's reference is weak, and would let a misspelt definition pass.
    target_link_options(${target} PRIVATE -Wl,--require-defined=duet_guest_verify)
    if(arg_CUSTOM)
        if(NOT ARGN STREQUAL CUSTOM)
            message(FATAL_ERROR "duet_verify_guest: CUSTOM takes no KEY or MINIMUM_VERSION")
        endif()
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
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "KEY;VERSION" "")
    _duet_crypto_image(duet_sign_guest ${target} "normal|foreign" ${ARGN})
    _duet_crypto_key(${target})
    if(NOT DEFINED arg_VERSION)
        set(arg_VERSION 0.0.0)
    endif()

    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-image" "$<TARGET_FILE:${target}>"
            "$<TARGET_FILE_DIR:${target}>/${target}.img"
            "--key=${key}" "--image-version=${arg_VERSION}"
        VERBATIM)
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${key}")
endfunction()
