#pragma once

// Without these sentences, a compiler that is too old gives pages of errors from inside the library.
#if !defined(__cpp_concepts)
#error "hillwalk needs C++20: compile with -std=c++20"
#elif defined(__clang__) && !defined(__apple_build_version__) && __clang_major__ < 17
#error "hillwalk needs a clang that deduces the template arguments of aggregates: use clang 19 or later"
#endif

// A compiler instantiates all the templates that an inline function uses, even if nobody calls it, and g++
// does so anew in each source file that reads a precompiled header. This turns a function into a template,
// which costs that only where it is called. Calls look the same. It is for the functions of hillwalk.hpp that
// sort, fill containers of their own types, or call such a function.
#define HILLWALK_LAZY template <class = void>

// The same for a public function, which a program may also pass on by its name. Only g++ allows that of such
// a template, so elsewhere it is a plain function.
#if defined(__GNUC__) && !defined(__clang__)
#define HILLWALK_LAZY_PUBLIC HILLWALK_LAZY [[gnu::noinline]]
#define HILLWALK_IF_LAZY_PUBLIC(...) __VA_ARGS__
#else
#define HILLWALK_LAZY_PUBLIC inline
#define HILLWALK_IF_LAZY_PUBLIC(...)
#endif

// Hints to the optimizer. A compiler that does not know them gets none.
//   NOINLINE       compiled once, and called
//   COLD           the same, and compiled for size. g++ takes all that follows the call for unlikely too, in
//                  the callers' callers as well, so it is only for rare branches
//   FLATTEN        all that the function calls is inlined into it
//   FLAT_PART      a function that a FLATTEN one calls indirectly. clang flattens only the direct calls
//   INLINE_CALLS   clang inlines the direct calls, so a chain of these is flattened. g++ needs no such hint
//   ALWAYS_INLINE  inlined into each caller; INLINE_LAMBDA says so after a lambda's parameters. Below a
//                  FLATTEN function, g++ may then no longer flatten what it calls
#if defined(__GNUC__) || defined(__clang__)
#define HILLWALK_NOINLINE [[gnu::noinline]]
#define HILLWALK_COLD [[gnu::noinline, gnu::cold]]
// A flattened function is slow to compile. That is wasted in the unit tests and under AddressSanitizer.
#if defined(HILLWALK_QUICK_BUILD) || defined(__SANITIZE_ADDRESS__)
#define HILLWALK_FLATTEN
#define HILLWALK_FLAT_PART
#define HILLWALK_INLINE_CALLS
#elif defined(__clang__)
#define HILLWALK_FLATTEN [[gnu::flatten]]
#define HILLWALK_FLAT_PART [[gnu::always_inline]]
#define HILLWALK_INLINE_CALLS [[gnu::flatten]]
#else
#define HILLWALK_FLATTEN [[gnu::flatten]]
#define HILLWALK_FLAT_PART
#define HILLWALK_INLINE_CALLS
#endif
#define HILLWALK_ALWAYS_INLINE [[gnu::always_inline]]
#define HILLWALK_INLINE_LAMBDA __attribute__((always_inline))
#define HILLWALK_PRAGMA(text) _Pragma(#text)
#define HILLWALK_UNROLL(times) HILLWALK_PRAGMA(GCC unroll times)
#else
#define HILLWALK_NOINLINE
#define HILLWALK_COLD
#define HILLWALK_FLATTEN
#define HILLWALK_FLAT_PART
#define HILLWALK_INLINE_CALLS
#define HILLWALK_ALWAYS_INLINE
#define HILLWALK_INLINE_LAMBDA
#define HILLWALK_UNROLL(times)
#endif
