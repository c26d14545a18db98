/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The switches that choose between readings of Secure Mode. None changes once the core runs. */
#ifndef XTENSA_XLS_MODEL_H
#define XTENSA_XLS_MODEL_H

typedef enum {
    XLS_NSWRDIS_ALL,
    XLS_NSWRDIS_REGISTERS,
    XLS_NSWRDIS_ABSENT
} XlsNswrdis;

typedef enum {
    XLS_VECTORS_OF_CORE,
    XLS_VECTORS_RELOCATABLE,
    XLS_VECTORS_FIXED
} XlsVectors;

/* Each breaks a rule that is not in doubt, so that a check of that rule can be seen to fail. */
typedef enum {
    XLS_FLAW_NONE,
    XLS_FLAW_NO_SECURE_MODE,
    XLS_FLAW_WSR_ESCAPES,
    XLS_FLAW_RFI_ESCAPES,
    XLS_FLAW_PNSM_CLEARS,
    XLS_FLAW_STALE_PNSM,
    XLS_FLAW_SECURE_FETCH,
    XLS_FLAW_MPU_UNLOCKED,
    XLS_FLAW_VECBASE_UNLOCKED
} XlsFlaw;

typedef struct {
    int eps_holds_nsm;
    int rfi_obeys_pnsm;
    int rfi_sets_pnsm;
    int rfde_obeys_pnsm;
    int wsr_sets_nsm;
    int fetch_cause;
    int nswrdis; /* XlsNswrdis */
    int vectors; /* XlsVectors */
    int reports;
    int flaw; /* XlsFlaw */
} XlsModel;

extern XlsModel xls_model;

/* Takes NAME=VALUE[,NAME=VALUE...]. Of two values for one switch, the later holds. */
void xls_model_set(const char *settings, Error **errp);

/* Refuses what is meaningless, or impossible on the core. */
void xls_model_check(bool core_has_vecbase, Error **errp);

#endif
