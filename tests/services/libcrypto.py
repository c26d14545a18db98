# SPDX-License-Identifier: Apache-2.0
"""OpenSSL's authenticated ciphers, through its library, since `openssl enc` has none."""

import ctypes
import ctypes.util

GET_TAG, SET_TAG, SET_NONCE_SIZE = 0x10, 0x11, 0x09


def seal(name, key, nonce, header, plain, tag_size=16):
    """Return the ciphertext and its tag."""
    lib = ctypes.CDLL(ctypes.util.find_library("crypto"))
    lib.EVP_CIPHER_CTX_new.restype = lib.EVP_get_cipherbyname.restype = ctypes.c_void_p
    context = ctypes.c_void_p(lib.EVP_CIPHER_CTX_new())
    cipher = ctypes.c_void_p(lib.EVP_get_cipherbyname(name.encode()))
    output, tag = ctypes.create_string_buffer(len(plain) + 16), ctypes.create_string_buffer(16)
    size, ccm = ctypes.byref(ctypes.c_int()), name.endswith("ccm")

    assert lib.EVP_EncryptInit_ex(context, cipher, None, None, None)
    assert lib.EVP_CIPHER_CTX_ctrl(context, SET_NONCE_SIZE, len(nonce), None)
    assert not ccm or lib.EVP_CIPHER_CTX_ctrl(context, SET_TAG, tag_size, None)
    assert lib.EVP_EncryptInit_ex(context, None, None, key, nonce)
    assert not ccm or lib.EVP_EncryptUpdate(context, None, size, None, len(plain))
    assert not header or lib.EVP_EncryptUpdate(context, None, size, header, len(header))
    assert lib.EVP_EncryptUpdate(context, output, size, plain, len(plain))
    assert lib.EVP_EncryptFinal_ex(context, ctypes.create_string_buffer(16), size)
    assert lib.EVP_CIPHER_CTX_ctrl(context, GET_TAG, tag_size, tag)
    lib.EVP_CIPHER_CTX_free(context)
    return output.raw[:len(plain)] + tag.raw[:tag_size]
