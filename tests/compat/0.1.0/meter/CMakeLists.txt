# SPDX-License-Identifier: Apache-2.0
#
# SSCs, RPMsg between the worlds and the guest's life cycle, on Duet's board and on the product's.

set(verdict ARGS --expect "^.N. .*a deliberate crash" --expect "^.S. the meter passed")

duet_add_image(meter WORLD secure SOURCES secure.c)
duet_add_image(meter_guest WORLD normal SOURCES guest.c)
duet_add_run(NAME meter FIRMWARE meter GUEST meter_guest TIMEOUT 180 ARGS --seed 1)
add_run_test(meter FIRMWARE meter GUEST meter_guest ${verdict})
add_run_test(meter.image FIRMWARE meter GUEST_FILE "${IMAGES}/meter_guest.img" ${verdict})

duet_add_image(meter_own WORLD secure BOARD ../boards/own SOURCES secure.c)
duet_add_image(meter_own_guest WORLD normal BOARD ../boards/own SOURCES guest.c
    REGISTERS loops mac16 booleans scompare1 threadptr fpu OPTIONS -Os)
add_run_test(own_board FIRMWARE meter_own GUEST meter_own_guest ${verdict})
add_run_test(own_board.image FIRMWARE meter_own GUEST_FILE "${IMAGES}/meter_own_guest.img"
    ${verdict})

# Every setting that there is, and every optional register.
duet_add_image(meter_tuned WORLD secure BOARD "${BOARDS}/own_core" SOURCES secure.c
    REGISTERS loops mac16 booleans scompare1 threadptr fpu
    SETTINGS DUET_TICK_HZ=2000 DUET_ROUND_ROBIN_TICKS=0 DUET_THREADS=6 DUET_TIMERS=2
        DUET_EVENT_FLAGS=2 DUET_MUTEXES=2 DUET_SEMAPHORES=2 DUET_MEMORY_POOLS=1
        DUET_MESSAGE_QUEUES=1 DUET_DEFAULT_STACK_SIZE=3072 DUET_STACK_POOL_SIZE=20480
        DUET_DATA_POOL_SIZE=1024 DUET_MAIN_STACK_SIZE=2048 DUET_ISR_STACK_SIZE=3072
        DUET_TIMER_PRIORITY=osPriorityRealtime DUET_TIMER_STACK_SIZE=1024 DUET_LINK_BUDGET=4
        DUET_LINK_OVERHEAD=400 DUET_LINK_PRIORITY=osPriorityHigh1 DUET_LINK_STACK_SIZE=2048
        DUET_RPMSG_CACHED=0 DUET_CRYPTO_GUEST_KEYS=4 DUET_CRYPTO_GUEST_OPERATIONS=2
        DUET_CRYPTO_BUFFER_SIZE=2048 DUET_CRYPTO_GRANTS=2 DUET_CRYPTO_SECURE_KEYS=8
        DUET_CRYPTO_ARENA_SIZE=12288 DUET_TRACE_EVENTS=256 DUET_TRACE_WHEN_IDLE=0)
add_run_test(own_core.image FIRMWARE meter_tuned GUEST_FILE "${IMAGES}/meter_own_guest.img"
    ${verdict})
