# SPDX-License-Identifier: Apache-2.0
#
# One suite for every world and core. Only the rig differs: N-World has no spare timer of its own.

include("${DUET_ROOT}/tests/support/Boards.cmake")

set(suite main.c suite.c waitable.c model.c register_access.S
    control.c event_flags.c idle.c inheritance.c irq.c latency.c libc.c memory_pool.c
    message_queue.c mutex.c object.c race.c random.c register.c scheduling.c semaphore.c startup.c
    stress.c thread.c thread_end.c thread_flags.c time.c timer.c urgency.c wait.c)
set(all_registers loops mac16 booleans scompare1 threadptr fpu)

# The compiler would use the loop registers, which these two are to leave as a test has set them.
set_source_files_properties(register.c suite.c PROPERTIES COMPILE_OPTIONS -fno-branch-count-reg)

duet_add_image(kernel_host WORLD secure SOURCES host.c ../support/test_host.c)

# Reads `tests`, `label` and `images`, as name_suite() sets them.
function(kernel_test name image world)
    if(world STREQUAL normal)
        set(run FIRMWARE ${images}_host GUEST ${image})
    else()
        set(run FIRMWARE ${image})
    endif()
    duet_add_test(NAME ${tests}.${name} LABEL ${label} ${run} TIMEOUT 240 ARGS ${ARGN})
endfunction()

# The remaining arguments are the optional registers, and any more for duet_add_image().
function(kernel_suite name world board)
    set(rig rig_own_core.c)
    if(world STREQUAL normal)
        set(rig rig_guest.c)
    endif()
    set(image ${images}_${name})
    duet_add_image(${image} WORLD ${world} BOARD ${board} REGISTERS ${ARGN} SOURCES ${suite} ${rig})
    target_link_libraries(${image} PRIVATE check)
    target_include_directories(${image} PRIVATE "${DUET_ROOT}/src/arch/xtensa")
    target_compile_options(${image} PRIVATE $<$<COMPILE_LANGUAGE:C>:${DUET_WARNINGS}>)

    set(with_alarm --reject "for want of an alarm" --expect "<lazy dog 0>$" --expect "<URGENT 0>$"
        --expect "<lazy dog 11>$" --expect "<URGENT 11>$")
    if(board STREQUAL lx106)
        set(with_alarm)
    endif()
    kernel_test(${name} ${image} ${world} --reject "xls: " ${with_alarm}
        --expect "<isr>$" --expect "<locked>$" --expect " 0 failures$")
endfunction()

# The same, and the programs that overflow a stack.
function(kernel_configuration name world board)
    kernel_suite(${ARGV})
    foreach(way overrun leap)
        duet_add_image(kernel_${name}_${way} WORLD ${world} BOARD ${board} REGISTERS ${ARGN}
            SOURCES overflow.c)
        kernel_test(${name}.stack_${way} kernel_${name}_${way} ${world} --expect-exit 70
            --expect "within bounds" --expect "stack overflow in thread \"greedy\"")
    endforeach()
    target_compile_definitions(kernel_${name}_leap PRIVATE LEAP)
endfunction()

name_suite(kernel xls-virt)
kernel_configuration(single single xls-virt ${all_registers})
kernel_configuration(secure secure xls-virt ${all_registers})
kernel_configuration(normal normal xls-virt ${all_registers})
# The suite runs in the class of the timers. Above class 0, every call takes its general form.
kernel_configuration(de212 single de212 loops mac16 scompare1 OPTIONS -Os
    SETTINGS DUET_TIMER_CLASS=3 DUET_IDLE_CLASS=3)
kernel_configuration(sample_controller single sample_controller)

duet_add_image(kernel_supervised WORLD single REGISTERS ${all_registers}
    SOURCES supervised.c suite.c rig_own_core.c safety.c scenes.c stops.c watchdog.c)
target_link_libraries(kernel_supervised PRIVATE check)
target_compile_options(kernel_supervised PRIVATE ${DUET_WARNINGS})
kernel_test(supervised kernel_supervised single --expect " 0 failures$")

duet_add_image(kernel_hungry WORLD single BOARD sample_controller SOURCES hungry.c)
kernel_test(hungry kernel_hungry single --expect-exit 70
    --expect "the watchdog of thread \"hungry\" has expired")

duet_add_image(kernel_main_overflow WORLD single BOARD sample_controller SOURCES main_overflow.c)
duet_add_test(NAME kernel.main_overflow LABEL kernel FIRMWARE kernel_main_overflow
    ARGS --expect-exit 70 --expect "stack overflow in thread \"main\"")

# The remaining arguments are the optional registers of the single OS. The two worlds declare none,
# and so share their libraries with the demo and the other suites.
function(other_core board)
    name_suite(kernel ${board})
    kernel_suite(single single ${board} ${ARGN})
    if(board IN_LIST xls_boards)
        duet_add_image(${images}_host WORLD secure BOARD ${board}
            SOURCES host.c ../support/test_host.c)
        kernel_suite(secure secure ${board})
        kernel_suite(normal normal ${board})
    endif()
endfunction()

other_core(xls-dsp loops mac16 booleans scompare1 threadptr)
other_core(xls-lean scompare1 threadptr)
other_core(dc232b loops mac16 scompare1 threadptr)
other_core(dc233c)
other_core(de233_fpu ${all_registers})
other_core(dsp3400 loops booleans scompare1 threadptr)
other_core(lx106)
other_core(test_mmuhifi_c3 loops booleans scompare1 threadptr)

# With 64 address registers, a switch has the most frames to move.
name_suite(kernel xls-dsp)
kernel_suite(windowed normal xls-dsp ABI windowed)
