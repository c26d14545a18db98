# SPDX-License-Identifier: Apache-2.0
#
# One suite in five configurations. Only the rig differs: N-World has no spare timer of its own.

set(suite main.c suite.c waitable.c model.c register_access.S
    control.c event_flags.c idle.c inheritance.c irq.c latency.c libc.c memory_pool.c
    message_queue.c mutex.c object.c race.c random.c register.c scheduling.c semaphore.c startup.c
    stress.c thread.c thread_end.c thread_flags.c time.c timer.c urgency.c wait.c)
set(all_registers loops mac16 booleans scompare1 threadptr fpu)

# The compiler would use the loop registers, which these two are to leave as a test has set them.
set_source_files_properties(register.c suite.c PROPERTIES COMPILE_OPTIONS -fno-branch-count-reg)

duet_add_image(kernel_host WORLD secure SOURCES host.c ../support/test_host.c)

function(kernel_test name image world)
    if(world STREQUAL normal)
        set(images FIRMWARE kernel_host GUEST ${image})
    else()
        set(images FIRMWARE ${image})
    endif()
    duet_add_test(NAME kernel.${name} LABEL kernel ${images} TIMEOUT 240 ARGS ${ARGN})
endfunction()

# The remaining arguments are the optional registers, and any more for duet_add_image().
function(kernel_configuration name world board rig)
    set(variant WORLD ${world} BOARD ${board} REGISTERS ${ARGN})

    duet_add_image(kernel_${name} ${variant} SOURCES ${suite} ${rig})
    target_link_libraries(kernel_${name} PRIVATE check)
    target_include_directories(kernel_${name} PRIVATE "${DUET_ROOT}/src/arch/xtensa")
    target_compile_options(kernel_${name} PRIVATE $<$<COMPILE_LANGUAGE:C>:${DUET_WARNINGS}>)
    kernel_test(${name} kernel_${name} ${world} --reject "xls: "
        --expect "<lazy dog 0>$" --expect "<URGENT 0>$" --expect "<lazy dog 11>$"
        --expect "<URGENT 11>$" --expect "<isr>$" --expect "<locked>$" --expect " 0 failures$")

    foreach(way overrun leap)
        duet_add_image(kernel_${name}_${way} ${variant} SOURCES overflow.c)
        kernel_test(${name}.stack_${way} kernel_${name}_${way} ${world} --expect-exit 70
            --expect "within bounds" --expect "stack overflow in thread \"greedy\"")
    endforeach()
    target_compile_definitions(kernel_${name}_leap PRIVATE LEAP)
endfunction()

kernel_configuration(single single xls-virt rig_own_core.c ${all_registers})
kernel_configuration(secure secure xls-virt rig_own_core.c ${all_registers})
kernel_configuration(normal normal xls-virt rig_guest.c ${all_registers})
# The suite runs in the class of the timers. Above class 0, every call takes its general form.
kernel_configuration(de212 single de212 rig_own_core.c loops mac16 scompare1 OPTIONS -Os
    SETTINGS DUET_TIMER_CLASS=3 DUET_IDLE_CLASS=3)
kernel_configuration(sample_controller single sample_controller rig_own_core.c)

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
