# SPDX-License-Identifier: Apache-2.0
#
# The probe, on each core, under each switch and flaw of the model, and on a board that is described
# wrongly. xls-virt's image is the example's.

duet_add_probe(probe_dsp BOARD xls-dsp)
duet_add_probe(probe_lean BOARD xls-lean)
duet_add_probe(probe_mistaken BOARD mistaken)
duet_add_probe(probe_late)
target_sources(probe_late PRIVATE boot_loader.c)
target_link_options(probe_late PRIVATE -Wl,--wrap=duet_board_tick_set)

function(probe_test name label board image case)
    add_test(NAME ${name} COMMAND "${DUET_PYTHON}" -m unittest --verbose test_probe.${case}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set(environment "PYTHONPATH=set:${DUET_ROOT}/tools" "PROBE=set:$<TARGET_FILE:${image}>"
        PROBE_BOARD=set:${board} DUET_MODEL=unset:)
    set_tests_properties(${name} PROPERTIES
        LABELS ${label} TIMEOUT 900 ENVIRONMENT_MODIFICATION "${environment}")
endfunction()

probe_test(xls.probe xls xls-virt probe Probe)
probe_test(xls.probe.mistaken xls xls-virt probe_mistaken MistakenBoard)
probe_test(xls.probe.late xls xls-virt probe_late AfterABootLoader)
probe_test(cores.dsp.probe cores xls-dsp probe_dsp Probe)
probe_test(cores.lean.probe cores xls-lean probe_lean Probe)
