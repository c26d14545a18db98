# SPDX-License-Identifier: Apache-2.0

duet_add_image(lifecycle_secure WORLD secure SOURCES secure.c)
duet_verify_guest(lifecycle_secure)
duet_use_storage(lifecycle_secure)
duet_use_attestation(lifecycle_secure)
duet_use_update(lifecycle_secure)

foreach(version 1 2 3)
    duet_add_image(lifecycle_v${version} WORLD normal SOURCES guest.c)
    duet_sign_guest(lifecycle_v${version} VERSION ${version} SECURITY_COUNTER ${version})
    duet_use_storage(lifecycle_v${version})
    duet_use_attestation(lifecycle_v${version})
    duet_use_update(lifecycle_v${version})
endforeach()
target_compile_definitions(lifecycle_v3 PRIVATE FAULTY)

set(images "$<TARGET_FILE_DIR:lifecycle_v1>/lifecycle_v")
set(story "${DUET_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/story.py" "${DUET_ROOT}/tools"
    "$<TARGET_FILE:lifecycle_secure>" "${images}1.img" "${images}2.img" "${images}3.img")
add_test(NAME example.lifecycle COMMAND ${story})
set_tests_properties(example.lifecycle PROPERTIES LABELS services)

# The story powers the device on many times. GDB and the trace follow only its first start.
set(first_start FIRMWARE lifecycle_secure GUEST lifecycle_v1)
duet_add_test(NAME example.lifecycle-start LABEL services ${first_start}
    ARGS --expect "version 1, start 1" --reject "refused")
if(DUET_TRACE)
    duet_add_run(NAME lifecycle ${first_start})
    return()
endif()
duet_add_run(NAME lifecycle-start ${first_start})
add_custom_target(debug-lifecycle)
add_dependencies(debug-lifecycle debug-lifecycle-start)
add_custom_target(run-lifecycle COMMAND ${story} COMMENT "Running lifecycle" USES_TERMINAL VERBATIM)
add_dependencies(run-lifecycle lifecycle_secure lifecycle_v1 lifecycle_v2 lifecycle_v3)
