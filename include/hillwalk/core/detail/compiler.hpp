#pragma once

// Without these sentences, a compiler that is too old gives pages of errors from inside the library.
#if !defined(__cpp_concepts)
#error "hillwalk needs C++20: compile with -std=c++20"
#elif defined(__clang__) && !defined(__apple_build_version__) && __clang_major__ < 17
#error "hillwalk needs a clang that deduces the template arguments of aggregates: use clang 19 or later"
#endif
