/* SPDX-License-Identifier: Apache-2.0 */
#include "model.h"

int calm(void **state)
{
    (void)state;
    model_start(false, 1);
    return 0;
}

int restless(void **state)
{
    static uint32_t seed;

    (void)state;
    model_start(true, ++seed);
    return 0;
}

int main(void)
{
    int failures = test_mpu();

    failures += test_api();
    failures += test_image();
    failures += test_buffers();
    failures += test_services();
    failures += test_remoteproc();
    failures += test_rpmsg();
    return failures != 0;
}
