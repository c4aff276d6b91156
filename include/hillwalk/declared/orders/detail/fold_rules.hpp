#pragma once

#include <hillwalk/declared/orders/fold_options.hpp>

#include <concepts>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

// Calls the functions of an `along` in whichever form the user wrote them.
namespace hillwalk::detail {

// Calls a function that may take the list as its last argument.
template <class Function, class... Arguments>
decltype(auto) call_in_list(const Function& function, [[maybe_unused]] int list, Arguments&&... arguments) {
    if constexpr (std::invocable<const Function&, Arguments..., int>) {
        return std::invoke(function, std::forward<Arguments>(arguments)..., +list);
    } else {
        return std::invoke(function, std::forward<Arguments>(arguments)...);
    }
}

template <class Function, class... Arguments>
concept callable_in_list =
    std::invocable<const Function&, Arguments..., int> || std::invocable<const Function&, Arguments...>;

template <class Start>
auto first_state(const Start& start, [[maybe_unused]] int list) {
    if constexpr (std::invocable<const Start&, int>) {
        return start(list);
    } else {
        return start;
    }
}

// A state for each empty list, and a function that adds an item to a state.
template <class Start, class Add>
class state_rule {
public:
    using state = decltype(first_state(std::declval<const Start&>(), 0));

private:
    static constexpr bool returns_state = callable_in_list<Add, state, int>;
    static_assert(
        std::copyable<state> && !std::same_as<state, bool>,
        "hillwalk: the state of along must be a type that can be copied and assigned, and no plain bool");
    static_assert(
        returns_state || callable_in_list<Add, const state&, state&, int>,
        "hillwalk: along needs 'state append(state, item[, list])', or else 'void append(const state& "
        "before, state& after, item[, list])'; and so does the prepend of a backward");
    // Such a state stays in registers. Any other is built in memory that is used again and again.
    static constexpr bool is_light =
        returns_state && std::is_trivially_copyable_v<state> && sizeof(state) <= 4 * sizeof(double);

public:
    // Adds one item after the other to a state, without changing that one. It works in two spare states.
    class walker {
    public:
        walker(const state_rule& rule, int list, const state& from, state* spare)
            : rule_(rule), list_(list), now_(held(from)), spare_(spare) {}

        [[nodiscard]] const state& now() const {
            if constexpr (is_light) {
                return now_;
            } else {
                return *now_;
            }
        }

        void add(int item) {
            if constexpr (is_light) {
                rule_.add(now_, now_, item, list_);
            } else {
                state* next = spare_ + (!returns_state && now_ == spare_ ? 1 : 0);
                rule_.add(*now_, *next, item, list_);
                now_ = next;
            }
        }

    private:
        using held_type = std::conditional_t<is_light, state, const state*>;

        static held_type held(const state& from) {
            if constexpr (is_light) {
                return from;
            } else {
                return &from;
            }
        }

        const state_rule& rule_;
        int list_;
        held_type now_;
        state* spare_;
    };

    state_rule(Start start, Add function) : start_(std::move(start)), add_(std::move(function)) {}

    void prepare(int lists) {
        starts_.clear();
        // Even with no list, there is a state to fill the caches with.
        for (int list = 0; list < lists || (list == 0 && !std::invocable<const Start&, int>); ++list) {
            starts_.push_back(first_state(start_, list));
        }
    }

    [[nodiscard]] const state& start(int list) const { return starts_[list]; }
    [[nodiscard]] std::vector<state> storage(int count) const {
        return starts_.empty() ? starts_ : std::vector<state>(count, starts_.front());
    }

    void add(const state& from, state& to, int item, int list) const {
        if constexpr (returns_state) {
            static_assert(
                std::convertible_to<decltype(call_in_list(add_, list, std::move(to), +item)), state>,
                "hillwalk: an append or prepend that takes one state must return the new state");
        }
        if constexpr (is_light) {
            to = call_in_list(add_, list, state(from), +item);
        } else if constexpr (returns_state) {
            // An assignment keeps the memory of `to`, and the moves pass it through the function.
            if (&from != &to) {
                to = from;
            }
            to = call_in_list(add_, list, std::move(to), +item);
        } else {
            call_in_list(add_, list, from, to, +item);
        }
    }

private:
    Start start_;
    Add add_;
    std::vector<state> starts_;
};

template <class Start, class Prepend, class Meet>
struct backward_rule : state_rule<Start, Prepend> {
    explicit backward_rule(const backward<Start, Prepend, Meet>& given)
        : state_rule<Start, Prepend>(given.start, given.prepend), meet(given.meet) {}

    Meet meet;
};

// Stands for an option that was not given.
struct no_option {
    using state = char;
};

inline no_option backward_among(const void* /*options*/) {
    return {};
}
template <class Start, class Prepend, class Meet>
backward_rule<Start, Prepend, Meet> backward_among(const backward<Start, Prepend, Meet>* options) {
    return backward_rule<Start, Prepend, Meet>(*options);
}

inline no_option dominance_among(const void* /*options*/) {
    return {};
}
template <class Test>
Test dominance_among(const dominance<Test>* options) {
    return options->is_no_better;
}

template <class... Options>
struct fold_options : Options... {};

// All that the user has said of a fold.
template <class Start, class Append, class Amount, class... Options>
struct fold_rules {
    using options_type = fold_options<Options...>;
    using forward_type = state_rule<Start, Append>;
    using backward_type = decltype(backward_among(std::declval<const options_type*>()));
    using dominance_type = decltype(dominance_among(std::declval<const options_type*>()));
    using state = typename forward_type::state;
    using back_state = typename backward_type::state;

    static constexpr bool has_backward = !std::same_as<backward_type, no_option>;
    static constexpr bool has_dominance = !std::same_as<dominance_type, no_option>;
    static constexpr bool rises = std::derived_from<options_type, never_falls>;

    static_assert(
        callable_in_list<Amount, const state&>,
        "hillwalk: the amount of along must be a member of the state, or a function 'amount(state[, list])'");

    fold_rules(Start start, Append append, Amount amount, const options_type& options)
        : forth(std::move(start), std::move(append)), back(backward_among(&options)),
          is_no_better(dominance_among(&options)), measure(std::move(amount)) {}

    [[nodiscard]] double amount(const state& front, int list) const {
        return static_cast<double>(call_in_list(measure, list, front));
    }

    [[nodiscard]] double meet(const state& front, const back_state& rest, int list) const {
        static_assert(callable_in_list<decltype(back.meet), const state&, const back_state&>,
                      "hillwalk: a backward needs 'meet(forward state, backward state[, list])'");
        return static_cast<double>(call_in_list(back.meet, list, front, rest));
    }

    forward_type forth;
    backward_type back;
    dominance_type is_no_better;
    Amount measure;
};

} // namespace hillwalk::detail
