#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Lets a program compile a route model's kernels in one source file, and in no other.

#include <hillwalk/compiled/detail/lists.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/io/read_usual.hpp>
#include <hillwalk/routing.hpp>

// NOLINTBEGIN(bugprone-macro-parentheses)
// clang-format off

#define HILLWALK_KERNELS_AND_READER(keywords, Model) \
    namespace hillwalk { \
    HILLWALK_KERNELS(keywords, Model) \
    HILLWALK_FUNCTION(keywords, io::detail::read_with<decltype(io::detail::reader_for<Model>(0))>) \
    }

/// Tells a source file that another one has `HILLWALK_COMPILE_MODEL` for this route model, so that it need not
/// compile the model's moves, insertion, solution, repair and reader. Put it outside all namespaces, after the
/// includes. `Model` is a qualified name without a comma, so give a `routing::model<...>` an alias.
#define HILLWALK_EXTERN_MODEL(Model) HILLWALK_KERNELS_AND_READER(extern template, Model)

/// Compiles those for the whole program. Put it in one source file, outside all namespaces.
#define HILLWALK_COMPILE_MODEL(Model) HILLWALK_KERNELS_AND_READER(template, Model)

// clang-format on
// NOLINTEND(bugprone-macro-parentheses)

#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_USUAL_READERS(extern template)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
