/* SPDX-License-Identifier: Apache-2.0 */
/* AS: has nothing to do but start Linux. */
#include <duet/arm_secure.h>

int main(void)
{
    static const duet_arm_hooks_t hooks;

    duet_arm_run_normal(&hooks);
}
