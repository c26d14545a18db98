# SPDX-License-Identifier: Apache-2.0
#
# The parts of this example that other examples, tests and benchmarks are built from.

include("${CMAKE_CURRENT_LIST_DIR}/../../cmake/DuetArm.cmake")

set(OFFLOAD "${CMAKE_CURRENT_LIST_DIR}")
set(OFFLOAD_VECTORS "${CMAKE_BINARY_DIR}/offload_vectors.c")

if(NOT TARGET offload_vectors)
    add_custom_command(OUTPUT "${OFFLOAD_VECTORS}"
        COMMAND "${DUET_PYTHON}" "${OFFLOAD}/common/make_vectors.py" "${OFFLOAD_VECTORS}"
        DEPENDS "${OFFLOAD}/common/make_vectors.py"
        VERBATIM)
    add_custom_target(offload_vectors DEPENDS "${OFFLOAD_VECTORS}")
endif()

# Like duet_add_arm_image(), for an image that checks signal-processing jobs.
function(offload_add_arm_image)
    duet_add_arm_image(${ARGN}
        SOURCES "${OFFLOAD}/common/jobs.c" "${OFFLOAD_VECTORS}"
        INCLUDES "${OFFLOAD}/common" "${OFFLOAD}/arm"
        DEPENDS offload_vectors)
endfunction()

# Like duet_add_image(), for an image that offers the service.
function(offload_add_xtensa_image target)
    duet_add_image(${target} ${ARGN} REGISTERS loops mac16 SOURCES
        "${OFFLOAD}/xtensa/dsp.c" "${OFFLOAD}/xtensa/server.c" "${OFFLOAD}/xtensa/service.c")
    target_include_directories(${target} PRIVATE "${OFFLOAD}/common" "${OFFLOAD}/xtensa")
endfunction()
