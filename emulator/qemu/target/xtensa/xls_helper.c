/* SPDX-License-Identifier: GPL-2.0-or-later */
/* LX Secure Mode at run time: world changes, secure memory and the locks. */
#include "qemu/osdep.h"

#include "cpu.h"
#include "exec/exec-all.h"
#include "exec/helper-proto.h"

static bool in_normal_world(const CPUXtensaState *env)
{
    return env->sregs[PS] & PS_NSM;
}

static void G_GNUC_PRINTF(1, 2) report(const char *format, ...)
{
    va_list arguments;

    if (xls_model.reports) {
        va_start(arguments, format);
        vfprintf(stderr, format, arguments);
        va_end(arguments);
    }
}

static uint32_t ps_mask(void)
{
    uint32_t plain = PS_WOE | PS_CALLINC | PS_OWB | PS_RING | PS_UM | PS_EXCM | PS_INTLEVEL;

    return xls_model.flaw == XLS_FLAW_NO_SECURE_MODE ? plain : plain | PS_NSM | PS_PNSM;
}

uint32_t xls_eps_mask(void)
{
    return xls_model.eps_holds_nsm ? ~0u : ~PS_NSM;
}

/* Every write of PS ends here. N-World cannot clear PNSM. */
static void set_ps(CPUXtensaState *env, uint32_t ps, bool normal)
{
    if (in_normal_world(env) && xls_model.flaw != XLS_FLAW_PNSM_CLEARS) {
        ps |= env->sregs[PS] & PS_PNSM;
    }
    env->sregs[PS] = ((ps & ~PS_NSM) | (normal ? PS_NSM : 0)) & ps_mask();
}

void HELPER(xls_wsr_ps)(CPUXtensaState *env, uint32_t v)
{
    bool asked = v & PS_NSM;

    if (in_normal_world(env)) {
        set_ps(env, v, asked || xls_model.flaw != XLS_FLAW_WSR_ESCAPES);
    } else {
        set_ps(env, v, asked && xls_model.wsr_sets_nsm);
    }
}

void xls_enter_secure(CPUXtensaState *env)
{
    uint32_t previous = in_normal_world(env) ? PS_PNSM : 0;

    if (xls_model.flaw == XLS_FLAW_STALE_PNSM) {
        previous = env->sregs[PS] & PS_PNSM;
    }
    env->sregs[PS] = (env->sregs[PS] & ~(PS_NSM | PS_PNSM)) | previous;
    for (unsigned level = 2; level <= env->config->nlevel; ++level) {
        env->sregs[EPS2 + level - 2] &= xls_eps_mask();
    }
}

void xls_take_exception(CPUXtensaState *env, int exception)
{
    if (exception < EXC_WINDOW_OVERFLOW4 || exception > EXC_WINDOW_UNDERFLOW12) {
        xls_enter_secure(env);
        return;
    }

    /* The world does not change, so S-World would run the guest's handler with its own rights. */
    if (!in_normal_world(env)) {
        report("xls: window exception in S-World at 0x%08x\n", env->sregs[EPC1]);
    }
    env->pc = env->config->exception_vector[exception] - env->config->vecbase + XLS_WINDOW_VECBASE;
}

void HELPER(xls_rfi)(CPUXtensaState *env, uint32_t pc, uint32_t level)
{
    uint32_t ps = env->sregs[EPS2 + level - 2];
    bool live = env->sregs[PS] & PS_PNSM;
    bool saved = ps & PS_NSM;
    bool normal;

    if (in_normal_world(env)) {
        set_ps(env, ps, saved || xls_model.flaw != XLS_FLAW_RFI_ESCAPES);
        return;
    }
    if (xls_model.eps_holds_nsm && live != saved) {
        report("xls: rfi %u at 0x%08x: PS.PNSM is %d but EPS%u.NSM is %d\n", level, pc, live, level,
               saved);
    }
    normal = xls_model.rfi_obeys_pnsm ? live : saved;
    set_ps(env, normal && xls_model.rfi_sets_pnsm ? ps | PS_PNSM : ps, normal);
}

static bool is_secure(const CPUXtensaState *env, uint32_t addr)
{
    for (const XlsSegment *each = env->config->xls->secure; each->size; ++each) {
        if (xls_segment_holds(each, addr)) {
            return true;
        }
    }
    return false;
}

static bool is_memory(CPUXtensaState *env, uint32_t addr)
{
    hwaddr offset;
    hwaddr length = 1;

    RCU_READ_LOCK_GUARD();
    return memory_region_is_ram(address_space_translate(env_cpu(env)->as, addr, &offset, &length,
                                                        false, MEMTXATTRS_UNSPECIFIED));
}

int xls_filter_access(CPUXtensaState *env, uint32_t addr, int type, int mmu_idx, int cause,
                      unsigned *access)
{
    if ((mmu_idx & XLS_MMU_NORMAL) && is_secure(env, addr)) {
        if (type != MMU_INST_FETCH) {
            return type == MMU_DATA_LOAD ? LOAD_PROHIBITED_CAUSE : STORE_PROHIBITED_CAUSE;
        }
        if (xls_model.flaw != XLS_FLAW_SECURE_FETCH) {
            return xls_model.fetch_cause;
        }
        *access &= ~(PAGE_READ | PAGE_WRITE);
    }

    /* TCG aborts on an instruction that runs off the end of RAM, so only memory is executable. */
    if (cause == 0 && !is_memory(env, addr)) {
        *access &= ~PAGE_EXEC;
        if (type == MMU_INST_FETCH) {
            return INSTR_PIF_ADDR_ERROR_CAUSE;
        }
    }
    return cause;
}

/* Raises what a load or store would, without the access. */
void HELPER(xls_check_access)(CPUXtensaState *env, uint32_t addr, uint32_t type)
{
    probe_access(env, addr, 0, type, cpu_mmu_index(env, false), GETPC());
}

/* Comes before an 8- or 16-bit access. A lack of permission takes precedence. */
void HELPER(xls_check_narrow)(CPUXtensaState *env, uint32_t addr, uint32_t type)
{
    if (xls_segment_holds(&env->config->xls->words_only, addr)) {
        probe_access(env, addr, 0, type, cpu_mmu_index(env, false), GETPC());
        cpu_restore_state(env_cpu(env), GETPC());
        HELPER(exception_cause_vaddr)(env, env->pc, LOAD_STORE_ERROR_CAUSE, addr);
    }
}

void HELPER(xls_wsr_vecbase)(CPUXtensaState *env, uint32_t v)
{
    bool locked = env->sregs[VECBASE] & VECBASE_LOCK && xls_model.flaw != XLS_FLAW_VECBASE_UNLOCKED;

    /* The vectors fill one aligned KiB. */
    if (!locked && xls_model.vectors != XLS_VECTORS_FIXED) {
        env->sregs[VECBASE] = v & (0xfffffc00u | VECBASE_LOCK);
    }
}

static bool mpu_is_writable(const CPUXtensaState *env)
{
    return !(in_normal_world(env) && (env->sregs[MPUCFG] & MPUCFG_NSWRDIS));
}

static unsigned mpu_segment(uint32_t operand)
{
    return operand % MAX_MPU_FOREGROUND_SEGMENTS;
}

static bool mpu_is_locked(const CPUXtensaState *env, unsigned segment)
{
    return extract32(env->mpu_locked, segment, 1);
}

void HELPER(xls_wsr_mpuenb)(CPUXtensaState *env, uint32_t v)
{
    if (mpu_is_writable(env)) {
        HELPER(wsr_mpuenb)(env, (v & ~env->mpu_locked) | (env->sregs[MPUENB] & env->mpu_locked));
    }
}

void HELPER(xls_wsr_mpucfg)(CPUXtensaState *env, uint32_t v)
{
    if (mpu_is_writable(env) && xls_model.nswrdis != XLS_NSWRDIS_ABSENT) {
        env->sregs[MPUCFG] = (env->sregs[MPUCFG] & ~MPUCFG_NSWRDIS) | (v & MPUCFG_NSWRDIS);
    }
}

void HELPER(xls_wptlb)(CPUXtensaState *env, uint32_t attributes, uint32_t start)
{
    unsigned segment = mpu_segment(attributes);
    bool allowed = mpu_is_writable(env) || xls_model.nswrdis == XLS_NSWRDIS_REGISTERS;

    if (!allowed || mpu_is_locked(env, segment)) {
        return;
    }
    /* This entry's start is the end of the one before it. */
    if (segment > 0 && mpu_is_locked(env, segment - 1)) {
        start = env->mpu_fg[segment].vaddr | (start & (env->config->mpu_align - 1));
    }
    if (start & MPU_ENTRY_LOCK && xls_model.flaw != XLS_FLAW_MPU_UNLOCKED) {
        env->mpu_locked |= 1u << segment;
    }
    HELPER(wptlb)(env, attributes, start);
}

uint32_t HELPER(xls_rptlb0)(CPUXtensaState *env, uint32_t operand)
{
    uint32_t lock = mpu_is_locked(env, mpu_segment(operand)) ? MPU_ENTRY_LOCK : 0;

    return HELPER(rptlb0)(env, operand) | lock;
}
