# SPDX-License-Identifier: Apache-2.0

function(add_long_image name world)
    duet_add_image(long_${name} WORLD ${world} ${ARGN})
    target_link_libraries(long_${name} PRIVATE check)
endfunction()

add_long_image(host secure SOURCES host.c secure.c REGISTERS fpu loops)
add_long_image(tee secure SOURCES tee.c secure.c)

foreach(name interrupts threads restart)
    add_long_image(${name} normal SOURCES ${name}.c)
    duet_add_test(NAME long_services.${name} LABEL services FIRMWARE long_host GUEST long_${name}
        TIMEOUT 120)
endforeach()
duet_add_test(NAME long_services.tee LABEL services FIRMWARE long_tee GUEST long_interrupts
    TIMEOUT 120)

# On these the guest's timer is relayed.
foreach(board xls-dsp xls-lean)
    add_long_image(tee_${board} secure BOARD ${board} SOURCES tee.c secure.c)
    add_long_image(interrupts_${board} normal BOARD ${board} SOURCES interrupts.c)
    duet_add_test(NAME cores.long_services.${board} LABEL cores FIRMWARE long_tee_${board}
        GUEST long_interrupts_${board} TIMEOUT 120)
endforeach()

add_long_image(overflow normal SOURCES overflow.c)
duet_add_test(NAME long_services.overflow LABEL services FIRMWARE long_host GUEST long_overflow
    ARGS --expect-exit 70 --expect "stack overflow in thread .lender.")
