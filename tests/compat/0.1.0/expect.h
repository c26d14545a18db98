/* SPDX-License-Identifier: Apache-2.0 */
#ifndef EXPECT_H
#define EXPECT_H

#include <duet/system.h>

/* It leaves out the condition's text and the folder, to keep the stored images small. */
#define EXPECT(condition) \
    ((condition) ? (void)0 : duet_panic("%s:%u: not as expected", __FILE_NAME__, __LINE__))

#endif
