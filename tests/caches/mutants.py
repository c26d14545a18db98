# SPDX-License-Identifier: Apache-2.0
"""The steps that need the real instructions. tests/host/cache has the others."""

PREFIX = "cores.caches."
MUTANTS = {
    "src/arch/xtensa/cache.inc": [
        ("unlock data lines at reset", "de212", "at_every_index diu,", "at_every_index dii,"),
        ("drop data lines at reset", "de212", "at_every_index dii,", "at_every_index diu,"),
        ("drop code lines at reset", "de212", "at_every_index iii,", "at_every_index iiu,"),
        ("write no random tag back, by zone", "de212", "bnei    \\first,", "beqi \\first, 2 +"),
        ("write no random tag back, by MPU", "xls-dsp", "bnall   \\first, \\second, \\label"),
        ("turn all ways on at reset", "de212", "wsr     \\first, CACHE_SR_MEMCTL"),
        ("clear CACHEADRDIS at entry", "xls-dsp", "wsr     \\zero, CACHE_SR_CACHEADRDIS"),
        ("keep an earlier stage's stores", "xls-dsp", "0x80090000", "0xc0090000"),
    ],
    "src/arch/xtensa/reset.S": [("reset the caches", "xls-dsp", "cache_reset a2, a3")],
    "src/arch/xtensa/single/cache.c": [
        ("cache a zone's data", "de212", 'SET_TYPE("rdtlb1", "wdtlb", entry, type);'),
        ("cache a zone's code", "de212", 'SET_TYPE("ritlb1", "witlb", entry, type);'),
        ("cache by the MPU", "xls-dsp", "(table, ENTRY_ENABLE)", "(table, 0)"),
    ],
    "src/monitor/lifecycle.c": [
        ("take the caches back before the hooks", "worlds",
         "*/\n    duet_port_cache_reclaim();  ", "*/"),
        ("take the caches back after the hooks", "worlds",
         "duet_port_cache_reclaim(); /* and", "/*"),
    ],
}
