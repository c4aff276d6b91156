#pragma once

#include <hillwalk/encodings/detail/fit.hpp>

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>

namespace hillwalk::detail {

// The term that a plain function of a whole `together` stands for. It has one row, and tries each move on a
// copy.
template <class Function>
class whole_function {
    // A copy of a solution starts without these.
    template <class Encoding>
    struct trials {
        trials() = default;
        trials(const trials& /*other*/) {}
        // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
        trials& operator=(const trials& /*other*/) {
            amount.reset();
            return *this;
        }
        ~trials() = default;

        Encoding last; // The neighbor that was evaluated last.
        std::optional<double> amount;
        Encoding next;
    };

    template <class Encoding>
    struct cache {
        double amount = 0;
        mutable trials<Encoding> tried;
    };

public:
    static constexpr bool opaque = true;

    explicit whole_function(Function function) : function_(std::move(function)) {}

    static int row_count() { return 1; }

    template <joint Encoding>
        requires std::invocable<const Function&, const Encoding&>
    [[nodiscard]] double amount(const Encoding& values, int /*row*/) const {
        return static_cast<double>(function_(values));
    }

    template <joint Encoding>
    cache<Encoding> start(const Encoding& values, const auto& /*rows*/) const {
        return {amount(values, 0), {}};
    }

    static double cached_amount(const auto& kept, int /*row*/) { return kept.amount; }

    [[nodiscard]] double delta(const auto& kept, const auto& step, const auto& rows) const {
        const double after = amount_after(kept.tried, step);
        return after == kept.amount ? 0 : rows.weight(0) * (after - kept.amount);
    }

    void apply(auto& kept, const auto& step, auto& rows) const {
        const double after = amount_after(kept.tried, step);
        rows.record(0, std::exchange(kept.amount, after), after);
    }

private:
    // A move is usually made right after it was priced, and the function need not be called again.
    double amount_after(auto& tried, const auto& step) const {
        tried.next = step.values;
        tried.next.apply(step.move);
        if (!tried.amount || tried.next != tried.last) {
            tried.amount.reset();
            std::swap(tried.next, tried.last);
            tried.amount = amount(tried.last, 0);
        }
        return *tried.amount;
    }

    Function function_;
};

template <class Term>
concept has_row_count = requires(const Term& term) { term.row_count(); };

// What `minimize`, `maximize` and `constraint` make of their argument.
template <class Given>
using as_term = std::conditional_t<has_row_count<Given>, Given, whole_function<Given>>;

} // namespace hillwalk::detail
