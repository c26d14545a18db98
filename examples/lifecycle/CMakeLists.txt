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
add_custom_target(run-lifecycle COMMAND ${story} COMMENT "Running lifecycle" USES_TERMINAL VERBATIM)
add_dependencies(run-lifecycle lifecycle_secure lifecycle_v1 lifecycle_v2 lifecycle_v3)
add_test(NAME example.lifecycle COMMAND ${story})
set_tests_properties(example.lifecycle PROPERTIES LABELS services)
