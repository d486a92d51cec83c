// Sizes, GMP's words and the 64-bit figures pass for each other everywhere. On a smaller target
// they would be cut short without a word, so there the build stops.
#pragma once

#if __SIZEOF_SIZE_T__ != 8 || __SIZEOF_LONG__ != 8 || !defined(__SIZEOF_INT128__)
#error "tmc needs a 64-bit target, where size_t and long have 64 bits"
#endif
