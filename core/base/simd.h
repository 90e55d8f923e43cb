/* Vector instructions, chosen at run time.
 *
 * A batch is computed by plain loops that the compiler vectorises. They are compiled for any
 * processor, and again inside a TW_AVX2 or TW_AVX512 function that only calls them. None reorders
 * or fuses any arithmetic, so all give the same bits. */
#ifndef TW_BASE_SIMD_H
#define TW_BASE_SIMD_H

#include <limits.h> /* for __GLIBC__ */
#include <stdbool.h>

/* The items in a batch. Its arrays stay in the first-level cache. */
#define TW_BATCH_SIZE 128
/* The doubles in an AVX2 register. */
#define TW_SIMD_WIDTH 4

#ifdef __x86_64__

/* Each compiles a function for those instructions, along with all that it calls in its file. */
#define TW_AVX2 __attribute__((target("avx2,lzcnt"), flatten))
#define TW_AVX512 __attribute__((target("avx512f,avx512dq,avx512vl"), flatten))

#if defined(__GLIBC__) && __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
/* glibc's answer heeds GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2, so tests can take every path. */
#define TW_HAS(feature, name) CPU_FEATURE_ACTIVE(feature)
#else
#define TW_HAS(feature, name) __builtin_cpu_supports(name)
#endif

#else

#define TW_AVX2
#define TW_AVX512
#define TW_HAS(feature, name) false

#endif

/* Every processor with BMI2 has LZCNT, which not every compiler can ask about. */
#define TW_HAS_AVX2() (TW_HAS(AVX2, "avx2") && TW_HAS(BMI2, "bmi2"))
/* VBMI rules out the first generation, which lowers its clock for wide arithmetic. */
#define TW_HAS_AVX512()                                                                            \
    (TW_HAS_AVX2() && TW_HAS(AVX512F, "avx512f") && TW_HAS(AVX512_VBMI, "avx512vbmi"))

#endif
