/* SPDX-License-Identifier: GPL-2.0-or-later */
/* LX Secure Mode at run time: world changes, the secure range and the locks. */
#include "qemu/osdep.h"

#include "cpu.h"
#include "exec/exec-all.h"
#include "exec/helper-proto.h"

static bool in_normal_world(const CPUXtensaState *env)
{
    return env->sregs[PS] & PS_NSM;
}

void xls_enter_secure(CPUXtensaState *env)
{
    uint32_t previous = in_normal_world(env) ? PS_PNSM : 0;

    env->sregs[PS] = (env->sregs[PS] & ~(PS_NSM | PS_PNSM)) | previous;
}

void xls_take_exception(CPUXtensaState *env, int exception)
{
    if (exception < EXC_WINDOW_OVERFLOW4 || exception > EXC_WINDOW_UNDERFLOW12) {
        xls_enter_secure(env);
        return;
    }

    /* The world does not change, so S-World would run the guest's handler with its own rights. */
    if (!in_normal_world(env)) {
        fprintf(stderr, "xls: window exception in S-World at 0x%08x\n", env->sregs[EPC1]);
    }
    env->pc = env->config->exception_vector[exception] - env->config->vecbase + XLS_WINDOW_VECBASE;
}

void HELPER(xls_rfi)(CPUXtensaState *env, uint32_t pc, uint32_t level)
{
    uint32_t ps = env->sregs[EPS2 + level - 2] & XLS_PS_MASK;
    bool live = env->sregs[PS] & PS_PNSM;
    bool saved = ps & PS_NSM;

    if (in_normal_world(env)) {
        ps |= PS_NSM;
    } else if (live != saved) {
        fprintf(stderr, "xls: rfi %u at 0x%08x: PS.PNSM is %d but EPS%u.NSM is %d\n", level, pc,
                live, level, saved);
    }
    env->sregs[PS] = ps;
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
    static const int prohibited[] = {
        [MMU_DATA_LOAD] = LOAD_PROHIBITED_CAUSE,
        [MMU_DATA_STORE] = STORE_PROHIBITED_CAUSE,
        [MMU_INST_FETCH] = INST_FETCH_PROHIBITED_CAUSE,
    };

    if ((mmu_idx & XLS_MMU_NORMAL) && addr - XLS_SECURE_BASE < XLS_SECURE_SIZE) {
        return prohibited[type];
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

void HELPER(xls_wsr_vecbase)(CPUXtensaState *env, uint32_t v)
{
    /* The vectors fill one aligned KiB. */
    if (!(env->sregs[VECBASE] & VECBASE_LOCK)) {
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
    if (mpu_is_writable(env)) {
        env->sregs[MPUCFG] = (env->sregs[MPUCFG] & ~MPUCFG_NSWRDIS) | (v & MPUCFG_NSWRDIS);
    }
}

void HELPER(xls_wptlb)(CPUXtensaState *env, uint32_t attributes, uint32_t start)
{
    unsigned segment = mpu_segment(attributes);

    if (!mpu_is_writable(env) || mpu_is_locked(env, segment)) {
        return;
    }
    /* This entry's start is the end of the one before it. */
    if (segment > 0 && mpu_is_locked(env, segment - 1)) {
        start = env->mpu_fg[segment].vaddr | (start & (env->config->mpu_align - 1));
    }
    if (start & MPU_ENTRY_LOCK) {
        env->mpu_locked |= 1u << segment;
    }
    HELPER(wptlb)(env, attributes, start);
}

uint32_t HELPER(xls_rptlb0)(CPUXtensaState *env, uint32_t operand)
{
    uint32_t lock = mpu_is_locked(env, mpu_segment(operand)) ? MPU_ENTRY_LOCK : 0;

    return HELPER(rptlb0)(env, operand) | lock;
}
