/* SPDX-License-Identifier: Apache-2.0 */
/* Duet's MPU instructions, as calls to mpu_model.c. */
#ifndef TESTS_HOST_MPU_INSTRUCTIONS_H
#define TESTS_HOST_MPU_INSTRUCTIONS_H

#include <stdint.h>

void mpu_model_read(uint32_t index, uint32_t *start, uint32_t *attributes);
void mpu_model_write(uint32_t index, uint32_t start, uint32_t attributes);
void mpu_model_disable_unlocked(void);

extern uint32_t mpu_model_configuration;

#define MPU_READ(index, start, attributes) mpu_model_read(index, &(start), &(attributes))
#define MPU_WRITE                          mpu_model_write
#define MPU_DISABLE_UNLOCKED               mpu_model_disable_unlocked
#define MPU_CONFIGURATION()                mpu_model_configuration
#define MPU_CONFIGURE(value)               (mpu_model_configuration = (value))

#endif
