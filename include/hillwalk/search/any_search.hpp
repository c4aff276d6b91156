#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/misfit.hpp>
#include <hillwalk/core/detail/run_search.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <concepts>
#include <memory>
#include <typeinfo>
#include <utility>
#include <variant>

namespace hillwalk {
namespace detail {

template <class Search, class Erased, class Run>
concept erasable_as = !std::derived_from<Search, Erased> && !is_variant<Search> && search_for<Search, Run>;

} // namespace detail

/// Holds any search for `Problem`, so that the choice can be made while the program runs. It fits wherever an
/// improver or a construction does. Each use costs one indirect call; the search inside is compiled as a
/// whole, so its moves cost what they did. Copies share the search, which never changes.
template <problem_like Problem, random_engine Engine = default_engine>
class any_search {
public:
    /// The type of run for which the search inside is compiled. Every run on this problem and engine converts
    /// to it, whatever its observers.
    using run_type = run_context<Problem, Engine>;

    /// Holds `no_improvement`.
    any_search() : any_search(no_improvement{}) {}

    /// Holds this search, or the one that a `std::variant` holds.
    template <detail::erasable_as<any_search, run_type> Search>
    any_search(Search search)
        : search_(static_cast<const void*>(new Search(std::move(search))), destroy<Search>),
          improve_(improve<Search>), type_(&typeid(Search)) {
        if constexpr (construction_for<Search, run_type>) {
            construct_ = build<Search>;
        }
    }

    template <detail::is_recipe Recipe>
    any_search(const Recipe& /*recipe*/) {
        static_assert(detail::require_fit<Recipe, detail::misfit::recipe>());
    }

    template <search_for<run_type>... Searches>
    any_search(const std::variant<Searches...>& choice)
        : any_search(std::visit([](const auto& chosen) { return any_search(chosen); }, choice)) {}

    /// Runs the search from scratch. One that cannot construct begins at the problem's initial solution.
    /// Throws `invalid_setting` if the problem has none.
    solution_of<Problem> operator()(run_type& run) const {
        if (construct_ != nullptr) {
            return construct_(search_.get(), run);
        }
        if constexpr (startable_problem<Problem>) {
            const auto improver = [this](scored<Problem>& current, run_type& same) {
                (*this)(current, same);
            };
            return detail::search_from_scratch(improver, run).solution;
        } else {
            throw invalid_setting("any_search: the search has nowhere to start: give it a construction or an "
                                  "initial solution");
        }
    }

    /// Runs the search from `current`. One that can only construct replaces the solution if it builds one
    /// that is no worse.
    void operator()(scored<Problem>& current, run_type& run) const { improve_(search_.get(), current, run); }

    /// The type of the search inside.
    [[nodiscard]] const std::type_info& type() const { return *type_; }

private:
    // With `make_shared`, each type of search would compile a control block of its own.
    template <class Search>
    static void destroy(const void* held) {
        delete static_cast<const Search*>(held);
    }

    template <class Search>
    static void improve(const void* held, scored<Problem>& current, run_type& run) {
        const auto& search = *static_cast<const Search*>(held);
        if constexpr (improver_for<Search, run_type>) {
            improve_with(search, current, run);
        } else {
            current = detail::search_from(search, std::move(current), run);
        }
    }

    template <class Search>
    static solution_of<Problem> build(const void* held, run_type& run) {
        return (*static_cast<const Search*>(held))(run);
    }

    std::shared_ptr<const void> search_;
    void (*improve_)(const void*, scored<Problem>&, run_type&);
    const std::type_info* type_;
    solution_of<Problem> (*construct_)(const void*, run_type&) = nullptr;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
