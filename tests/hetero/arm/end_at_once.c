/* SPDX-License-Identifier: Apache-2.0 */
/* An AN that only shows that it gets the processor. */

int main(void)
{
    return 0;
}
