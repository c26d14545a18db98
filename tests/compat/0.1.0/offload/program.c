/* SPDX-License-Identifier: Apache-2.0 */
#include <unistd.h>

int main(void)
{
    return access("/dev/rpmsg_ctrl0", F_OK) != 0;
}
