/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Part of helper.h, which is included several times: no guard. */
DEF_HELPER_2(xls_wsr_ps, void, env, i32)
DEF_HELPER_3(xls_check_access, void, env, i32, i32)
DEF_HELPER_3(xls_check_narrow, void, env, i32, i32)
DEF_HELPER_3(xls_rfi, void, env, i32, i32)
DEF_HELPER_2(xls_wsr_vecbase, void, env, i32)
DEF_HELPER_2(xls_wsr_mpuenb, void, env, i32)
DEF_HELPER_2(xls_wsr_mpucfg, void, env, i32)
DEF_HELPER_3(xls_wptlb, void, env, i32, i32)
DEF_HELPER_2(xls_rptlb0, i32, env, i32)
