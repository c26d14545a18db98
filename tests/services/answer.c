/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that only shows that it ran. */
int main(void)
{
    return 42;
}
