/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The names and values of the model's switches. */
#include "qemu/osdep.h"

#include "cpu.h"
#include "qapi/error.h"

XlsModel xls_model = {
    .eps_holds_nsm = true,
    .rfde_obeys_pnsm = true,
    .fetch_cause = INST_FETCH_PROHIBITED_CAUSE,
    .reports = true,
};

typedef struct {
    const char *name;
    int value;
} Position;

typedef struct {
    const char *name;
    int *state;
    const Position *positions;
} Switch;

#define SWITCH(name, field, ...)                   \
    {                                              \
        name, &xls_model.field, (const Position[]) \
        {                                          \
            __VA_ARGS__,                           \
            {                                      \
                NULL                               \
            }                                      \
        }                                          \
    }

static const Switch switches[] = {
    SWITCH("eps-nsm", eps_holds_nsm, {"on", true}, {"off", false}),
    SWITCH("rfi", rfi_obeys_pnsm, {"eps", false}, {"live", true}),
    SWITCH("rfi-pnsm", rfi_sets_pnsm, {"restored", false}, {"set", true}),
    SWITCH("rfde", rfde_obeys_pnsm, {"pnsm", true}, {"stays", false}),
    SWITCH("wsr-nsm", wsr_sets_nsm, {"ignored", false}, {"obeyed", true}),
    SWITCH("fetch-cause", fetch_cause, {"20", 20}, {"2", 2}, {"12", 12}, {"14", 14}, {"18", 18}),
    SWITCH("nswrdis", nswrdis, {"all", XLS_NSWRDIS_ALL}, {"registers", XLS_NSWRDIS_REGISTERS},
           {"absent", XLS_NSWRDIS_ABSENT}),
    SWITCH("vectors", vectors, {"relocatable", XLS_VECTORS_RELOCATABLE},
           {"fixed", XLS_VECTORS_FIXED}),
    SWITCH("reports", reports, {"on", true}, {"off", false}),
    SWITCH("flaw", flaw, {"none", XLS_FLAW_NONE}, {"no-secure-mode", XLS_FLAW_NO_SECURE_MODE},
           {"wsr-escapes", XLS_FLAW_WSR_ESCAPES}, {"rfi-escapes", XLS_FLAW_RFI_ESCAPES},
           {"pnsm-clears", XLS_FLAW_PNSM_CLEARS}, {"stale-pnsm", XLS_FLAW_STALE_PNSM},
           {"secure-fetch", XLS_FLAW_SECURE_FETCH}, {"mpu-unlocked", XLS_FLAW_MPU_UNLOCKED},
           {"vecbase-unlocked", XLS_FLAW_VECBASE_UNLOCKED}),
};

static bool move(const Switch *which, const char *value, Error **errp)
{
    g_autoptr(GString) known = g_string_new(NULL);

    for (const Position *each = which->positions; each->name; ++each) {
        if (g_strcmp0(each->name, value) == 0) {
            *which->state = each->value;
            return true;
        }
        g_string_append_printf(known, "%s%s", known->len ? ", " : "", each->name);
    }
    error_setg(errp, "the model's switch %s has no value '%s'; choose from %s", which->name,
               value ? value : "", known->str);
    return false;
}

static bool apply(const char *setting, Error **errp)
{
    g_auto(GStrv) parts = g_strsplit(setting, "=", 2);
    g_autoptr(GString) known = g_string_new(NULL);

    for (const Switch *each = switches; each < switches + ARRAY_SIZE(switches); ++each) {
        if (g_strcmp0(each->name, parts[0]) == 0) {
            return move(each, parts[1], errp);
        }
        g_string_append_printf(known, "%s%s", known->len ? ", " : "", each->name);
    }
    error_setg(errp, "the model has no switch '%s'; choose from %s", parts[0] ? parts[0] : "",
               known->str);
    return false;
}

void xls_model_set(const char *settings, Error **errp)
{
    g_auto(GStrv) list = g_strsplit(settings, ",", -1);

    for (char **each = list; *each && apply(*each, errp); ++each) {
    }
}

void xls_model_check(bool core_has_vecbase, Error **errp)
{
    if (!xls_model.eps_holds_nsm && !xls_model.rfi_obeys_pnsm) {
        error_setg(errp, "eps-nsm=off needs rfi=live: rfi cannot obey a bit that EPSn lacks");
    } else if (xls_model.vectors == XLS_VECTORS_RELOCATABLE && !core_has_vecbase) {
        error_setg(errp, "vectors=relocatable needs VECBASE, which this core lacks");
    }
}
