# SPDX-License-Identifier: Apache-2.0
#
# Builds Mbed TLS, once for each variant of Duet and set of algorithms that an image asks for. It is
# fetched when an image first needs it. Only DUET_MBEDTLS, the names of the algorithms and the
# target duet_mbedtls are public.

include_guard(GLOBAL)

set(_duet_mbedtls debian)
if(DEFINED ENV{DUET_MBEDTLS})
    set(_duet_mbedtls "$ENV{DUET_MBEDTLS}")
endif()
set(DUET_MBEDTLS "${_duet_mbedtls}" CACHE STRING
    "Mbed TLS's source: debian, upstream, a 3.6 source tree or a copy of upstream's archive")

# Describes an algorithm. FAMILY is the group of the service's functions that it is for. WANTS are
# its macros, without PSA_WANT_. FILES are Mbed TLS's. It WITH brings others along, and is of no use
# without ONE_OF some.
macro(_duet_algorithm name)
    cmake_parse_arguments(${name} "" "FAMILY" "WANTS;FILES;WITH;ONE_OF" ${ARGN})
    list(APPEND known ${name})
endmacro()

macro(_duet_algorithms)
    set(known)
    set(hashes sha224 sha256 sha384 sha512)
    set(aes KEY_TYPE_AES)
    set(pair KEY_TYPE_ECC_KEY_PAIR)
    set(curve WANTS ${pair}_IMPORT ${pair}_EXPORT ${pair}_GENERATE ${pair}_DERIVE)
    set(curve_files FILES bignum bignum_core ecp ecp_curves)
    set(cipher FILES cipher cipher_wrap)

    _duet_algorithm(sha224 WANTS ALG_SHA_224 FILES sha256)
    _duet_algorithm(sha256 WANTS ALG_SHA_256 FILES sha256)
    _duet_algorithm(sha384 WANTS ALG_SHA_384 FILES sha512)
    _duet_algorithm(sha512 WANTS ALG_SHA_512 FILES sha512)
    _duet_algorithm(hmac FAMILY MAC WANTS ALG_HMAC KEY_TYPE_HMAC ONE_OF ${hashes})
    _duet_algorithm(cmac FAMILY MAC WANTS ALG_CMAC ${aes} ${cipher} cmac)
    _duet_algorithm(hkdf FAMILY DERIVATION WANTS ALG_HKDF ALG_HKDF_EXTRACT ALG_HKDF_EXPAND
        WITH hmac)
    _duet_algorithm(ctr FAMILY CIPHER WANTS ALG_CTR ${aes} ${cipher})
    _duet_algorithm(cbc FAMILY CIPHER WANTS ALG_CBC_NO_PADDING ALG_CBC_PKCS7 ${aes} ${cipher})
    _duet_algorithm(ecb FAMILY CIPHER WANTS ALG_ECB_NO_PADDING ${aes} ${cipher})
    _duet_algorithm(chacha20 FAMILY CIPHER WANTS ALG_STREAM_CIPHER KEY_TYPE_CHACHA20
        ${cipher} chacha20)
    _duet_algorithm(gcm FAMILY AEAD WANTS ALG_GCM ${aes} FILES block_cipher gcm)
    _duet_algorithm(ccm FAMILY AEAD WANTS ALG_CCM ${aes} FILES block_cipher ccm)
    _duet_algorithm(chacha20-poly1305 FAMILY AEAD WANTS ALG_CHACHA20_POLY1305 KEY_TYPE_CHACHA20
        FILES chacha20 chachapoly poly1305)
    _duet_algorithm(ecdsa FAMILY SIGNATURE WANTS ALG_ECDSA FILES asn1parse asn1write ecdsa
        ONE_OF p256 p384)
    _duet_algorithm(deterministic-ecdsa WANTS ALG_DETERMINISTIC_ECDSA FILES hmac_drbg md
        WITH ecdsa hmac)
    _duet_algorithm(ecdh FAMILY AGREEMENT WANTS ALG_ECDH FILES ecdh ONE_OF p256 p384 x25519)
    _duet_algorithm(p256 ${curve} ECC_SECP_R1_256 ${curve_files} ONE_OF ecdsa ecdh)
    _duet_algorithm(p384 ${curve} ECC_SECP_R1_384 ${curve_files} ONE_OF ecdsa ecdh)
    _duet_algorithm(x25519 ${curve} ECC_MONTGOMERY_255 ${curve_files} WITH ecdh)

    set(core_files aes constant_time ctr_drbg platform_util threading psa_crypto psa_crypto_aead
        psa_crypto_cipher psa_crypto_client psa_crypto_driver_wrappers_no_static psa_crypto_ecp
        psa_crypto_hash psa_crypto_mac psa_crypto_rsa psa_crypto_slot_management psa_util)
    set(storage_files psa_crypto_storage)
    set(tls_files asn1parse asn1write base64 constant_time md oid pem pk pk_ecc pk_wrap pkparse
        pkwrite platform_util psa_util ssl_ciphersuites ssl_client ssl_msg ssl_tls ssl_tls13_client
        ssl_tls13_generic ssl_tls13_keys ssl_tls13_server x509 x509_create x509_crt x509write
        x509write_crt x509write_csr)

    set(all_WITH ${known})
    set(default_WITH sha256 hkdf gcm deterministic-ecdsa p256)
endmacro()

# _duet_crypto_need(target [GUEST_ARENA_ONLY] [ALGORITHMS name...] [SOURCES file...])
#
# Gives the image Mbed TLS with at least those algorithms, and compiles the files with its settings.
# Calls add up until the end of the directory. GUEST_ARENA_ONLY promises that the files use neither
# PSA nor the secure arena.
function(_duet_crypto_need target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "GUEST_ARENA_ONLY" "" "ALGORITHMS;SOURCES")
    _duet_mbedtls_source()
    get_target_property(world ${target} DUET_WORLD)
    if(world STREQUAL secure AND NOT arg_GUEST_ARENA_ONLY)
        list(APPEND arg_SOURCES "${DUET_ROOT}/src/services/mbedtls/secure/start.c")
    endif()
    set_property(TARGET ${target} APPEND PROPERTY DUET_CRYPTO_ALGORITHMS ${arg_ALGORITHMS})
    set_property(TARGET ${target} APPEND PROPERTY DUET_CRYPTO_SOURCES ${arg_SOURCES})

    get_target_property(deferred ${target} DUET_CRYPTO_DEFERRED)
    if(NOT deferred)
        set_target_properties(${target} PROPERTIES DUET_CRYPTO_DEFERRED ON)
        get_target_property(directory ${target} SOURCE_DIR)
        cmake_language(EVAL CODE
            "cmake_language(DEFER DIRECTORY [[${directory}]] CALL _duet_crypto_link ${target})")
    endif()
endfunction()

# Creates the targets that do not depend on an image.
function(_duet_mbedtls_source)
    if(TARGET duet_mbedtls)
        return()
    endif()
    set(tree "${CMAKE_BINARY_DIR}/duet/mbedtls")
    set(origin "${DUET_MBEDTLS}")
    set(watched)
    if(NOT origin MATCHES "^(debian|upstream)$")
        get_filename_component(origin "${origin}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
        file(GLOB watched "${origin}/library/*.[ch]" "${origin}/include/*/*.h")
    endif()

    _duet_algorithms()
    _duet_mbedtls_secure_files(files ${known})
    _duet_mbedtls_paths(files ${files} ${storage_files} ${tls_files})
    file(MAKE_DIRECTORY "${tree}/include" "${tree}/library")
    add_custom_command(OUTPUT "${tree}/stamp"
        BYPRODUCTS ${files}
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-crypto" mbedtls "${origin}" "${tree}"
        COMMAND "${CMAKE_COMMAND}" -E touch "${tree}/stamp"
        DEPENDS ${watched}
        COMMENT "Providing Mbed TLS's source" VERBATIM)
    add_custom_target(duet_mbedtls_source DEPENDS "${tree}/stamp")

    add_library(duet_mbedtls_headers INTERFACE)
    add_dependencies(duet_mbedtls_headers duet_mbedtls_source)
    target_include_directories(duet_mbedtls_headers SYSTEM INTERFACE "${tree}/include")
    target_include_directories(duet_mbedtls_headers INTERFACE
        "${DUET_ROOT}/include/duet/services/mbedtls")
    target_compile_definitions(duet_mbedtls_headers INTERFACE
        MBEDTLS_CONFIG_FILE="duet/services/mbedtls_config.h")

    # It is never built. Every build of Mbed TLS takes the options that an application gives it.
    file(CONFIGURE OUTPUT "${tree}/options.c" CONTENT "")
    add_library(duet_mbedtls OBJECT EXCLUDE_FROM_ALL "${tree}/options.c")
    # Without a DUET_CORE it would get the first image's, and pass that on to every other image.
    set_target_properties(duet_mbedtls PROPERTIES COMPILE_OPTIONS "" DUET_CORE none_of_its_own)
    add_library(duet_mbedtls_options INTERFACE)
    target_compile_options(duet_mbedtls_options INTERFACE
        "$<TARGET_PROPERTY:duet_mbedtls,COMPILE_OPTIONS>")
    target_compile_definitions(duet_mbedtls_options INTERFACE
        "$<TARGET_PROPERTY:duet_mbedtls,COMPILE_DEFINITIONS>")
endfunction()

# Sets `out` to the names of Mbed TLS's files that S-World needs for those algorithms.
function(_duet_mbedtls_secure_files out)
    set(files ${core_files})
    foreach(name IN LISTS ARGN)
        list(APPEND files ${${name}_FILES})
    endforeach()
    set(${out} "${files}" PARENT_SCOPE)
endfunction()

# Sets `out` to the paths of Mbed TLS's files of those names.
function(_duet_mbedtls_paths out)
    list(REMOVE_DUPLICATES ARGN)
    list(TRANSFORM ARGN REPLACE ".+" "${CMAKE_BINARY_DIR}/duet/mbedtls/library/\\0.c")
    set(${out} "${ARGN}" PARENT_SCOPE)
endfunction()

# Sets `out` to the image's algorithms, sorted and with those that they bring along.
function(_duet_crypto_algorithms out target)
    get_property(wanted TARGET ${target} PROPERTY DUET_CRYPTO_ALGORITHMS)
    get_target_property(chosen ${target} DUET_CRYPTO_CHOSEN)
    if(NOT chosen)
        # The linker drops what is not used, and the build is shared with more images.
        list(APPEND wanted default)
    endif()

    set(names)
    while(NOT wanted STREQUAL "")
        list(POP_FRONT wanted name)
        if(name IN_LIST known)
            list(APPEND names ${name})
        elseif(NOT name MATCHES "^(all|default)$")
            list(JOIN known ", " known)
            message(FATAL_ERROR "ALGORITHMS of ${target}: unknown name '${name}'; "
                "choose from all, default, ${known}")
        endif()
        list(APPEND wanted ${${name}_WITH})
    endwhile()
    list(REMOVE_DUPLICATES names)
    list(SORT names)

    foreach(name IN LISTS names)
        list(JOIN ${name}_ONE_OF "|" others)
        if(others AND NOT ";${names};" MATCHES ";(${others});")
            list(JOIN ${name}_ONE_OF ", " others)
            message(FATAL_ERROR "ALGORITHMS of ${target}: ${name} needs one of ${others}")
        endif()
    endforeach()
    set(${out} "${names}" PARENT_SCOPE)
endfunction()

# Creates `name`, which holds the settings for the algorithms that follow.
function(_duet_mbedtls_settings name)
    set(definitions)
    set(families)
    foreach(algorithm IN LISTS ARGN)
        list(TRANSFORM ${algorithm}_WANTS REPLACE ".+" "PSA_WANT_\\0=1" OUTPUT_VARIABLE wants)
        list(APPEND definitions ${wants})
        list(APPEND families ${${algorithm}_FAMILY})
    endforeach()
    foreach(family MAC CIPHER AEAD SIGNATURE AGREEMENT DERIVATION)
        list(APPEND definitions "DUET_CRYPTO_HAS_${family}=$<IN_LIST:${family},${families}>")
    endforeach()
    add_library(${name} INTERFACE)
    target_link_libraries(${name} INTERFACE duet_mbedtls_headers)
    target_compile_definitions(${name} INTERFACE ${definitions})
endfunction()

# Links files into the image as objects, of which the linker keeps what is used. Images with the
# same `settings` share them. Sets `objects` to their target.
function(_duet_crypto_objects target settings)
    string(MD5 hash "${ARGN}")
    string(SUBSTRING "${hash}" 0 8 hash)
    set(name "${settings}_${hash}")
    if(NOT TARGET ${name})
        get_target_property(library ${target} DUET_LIBRARY)
        add_library(${name} OBJECT EXCLUDE_FROM_ALL ${ARGN})
        target_link_libraries(${name} PRIVATE ${library}_private ${settings})
        set_target_properties(${name} PROPERTIES DUET_VARIANT ${library})
    endif()
    target_link_libraries(${target} PRIVATE ${name})
    set(objects ${name} PARENT_SCOPE)
endfunction()

# The same for Mbed TLS's own files, by name. They are not held to Duet's warnings.
function(_duet_mbedtls_objects target settings)
    _duet_mbedtls_paths(files ${ARGN})
    set_source_files_properties(${files} PROPERTIES GENERATED ON COMPILE_OPTIONS -w
        OBJECT_DEPENDS "${CMAKE_BINARY_DIR}/duet/mbedtls/stamp")
    _duet_crypto_objects(${target} ${settings} ${files})
    target_link_libraries(${objects} PRIVATE duet_mbedtls_options)
endfunction()

# Gives one of Mbed TLS's files its header in tuning/, if it has one, and options for speed. Those
# are left out if the image or duet_mbedtls has an -O of its own.
function(_duet_mbedtls_tune name)
    _duet_mbedtls_paths(file ${name})
    set(header "${DUET_ROOT}/src/services/mbedtls/secure/tuning/${name}.h")
    if(EXISTS "${header}")
        set_property(SOURCE "${file}" APPEND PROPERTY COMPILE_OPTIONS
            "-I${CMAKE_BINARY_DIR}/duet/mbedtls/library" "-include${header}")
    endif()
    set(variant "$<TARGET_PROPERTY:DUET_VARIANT>")
    set(of_image "$<TARGET_PROPERTY:${variant}_headers,INTERFACE_COMPILE_OPTIONS>")
    set(of_mbedtls "$<TARGET_PROPERTY:duet_mbedtls,COMPILE_OPTIONS>")
    set(own "$<FILTER:${of_image}$<SEMICOLON>${of_mbedtls},INCLUDE,^-O>")
    set(wanted "$<AND:$<C_COMPILER_ID:GNU>,$<NOT:$<OR:$<BOOL:${own}>,$<CONFIG:MinSizeRel>>>>")
    # Scheduling before registers are allocated makes the compiler run out of them.
    foreach(option -fno-schedule-insns ${ARGN})
        set_property(SOURCE "${file}" APPEND PROPERTY COMPILE_OPTIONS "$<${wanted}:${option}>")
    endforeach()
endfunction()

# Carries out the calls of _duet_crypto_need() for an image.
function(_duet_crypto_link target)
    _duet_algorithms()
    _duet_crypto_algorithms(algorithms ${target})
    get_target_property(library ${target} DUET_LIBRARY)
    get_target_property(world ${target} DUET_WORLD)
    get_property(sources TARGET ${target} PROPERTY DUET_CRYPTO_SOURCES)
    get_target_property(tls ${target} DUET_CRYPTO_TLS)
    get_target_property(storage ${target} DUET_STORAGE)

    set(features)
    if(tls)
        set(features DUET_CRYPTO_TLS)
    elseif(storage AND world STREQUAL secure)
        set(features MBEDTLS_PSA_CRYPTO_STORAGE_C)
    endif()

    string(MD5 hash "${algorithms}|${features}")
    string(SUBSTRING "${hash}" 0 8 hash)
    set(settings "${library}_crypto_${hash}")
    if(NOT TARGET ${settings})
        _duet_mbedtls_settings(${settings} ${algorithms})
        target_compile_definitions(${settings} INTERFACE ${features})
    endif()
    target_link_libraries(${target} PRIVATE ${settings})
    get_property(users TARGET ${target} PROPERTY DUET_CRYPTO_LIBRARIES)
    foreach(user IN LISTS users)
        set_property(TARGET ${user} APPEND PROPERTY LINK_LIBRARIES ${settings} ${library}_headers)
    endforeach()

    if(tls)
        _duet_mbedtls_objects(${target} ${settings} ${tls_files})
    elseif(world STREQUAL secure)
        _duet_mbedtls_secure_files(files ${algorithms})
        _duet_mbedtls_objects(${target} ${settings} ${files})
        _duet_mbedtls_tune(aes)
        _duet_mbedtls_tune(bignum -O3)
        _duet_mbedtls_tune(bignum_core -O3)
        _duet_mbedtls_tune(gcm -O3 --param=max-completely-peeled-insns=2000)
        _duet_mbedtls_tune(sha256 -O3 -fno-predictive-commoning -fno-tree-reassoc)
        if(storage)
            set(keys "${CMAKE_BINARY_DIR}/duet/mbedtls/keys")
            file(CONFIGURE OUTPUT "${keys}/psa/internal_trusted_storage.h"
                CONTENT "#include <services/keys/secure/its.h>\n")
            _duet_mbedtls_objects(${target} ${settings} ${storage_files})
            _duet_mbedtls_paths(files ${storage_files})
            set_property(SOURCE ${files} APPEND PROPERTY COMPILE_OPTIONS "-iquote${keys}")
            list(APPEND sources "${DUET_ROOT}/src/services/keys/secure/key_store.c")
        endif()
        foreach(name aliases arena lock random)
            list(APPEND sources "${DUET_ROOT}/src/services/mbedtls/secure/${name}.c")
        endforeach()
    endif()

    # A folder at a time, so that images with different services still share most objects.
    list(REMOVE_DUPLICATES sources)
    list(SORT sources)
    list(TRANSFORM sources REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
    set(distinct ${folders})
    list(REMOVE_DUPLICATES distinct)
    foreach(wanted IN LISTS distinct)
        set(files)
        foreach(source folder IN ZIP_LISTS sources folders)
            if(folder STREQUAL wanted)
                list(APPEND files "${source}")
            endif()
        endforeach()
        _duet_crypto_objects(${target} ${settings} ${files})
    endforeach()
endfunction()
