#pragma once

#include <hillwalk/declared/detail/fixed_members.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/fixing.hpp>

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Stands in for `fixings` in a problem that has none.
struct no_fixings {
    explicit no_fixings(const auto& /*encoding*/, const auto&... /*parts*/) {}

    static constexpr bool allows(const auto& /*values*/, const auto& /*move*/) { return true; }
    template <class Encoding>
    static Encoding imposed(Encoding values) {
        return values;
    }
    static constexpr bool hold(const auto& /*values*/) { return true; }
    static void check(const auto& /*values*/) {}
    static void check_move(const auto& /*values*/, const auto& /*move*/) {}
    static void explain(const auto& /*values*/, explanation& /*all*/) {}
};

// All the fixings of a problem, with their names.
template <class Encoding>
class fixings : public fixed_values<Encoding> {
public:
    // Of the parts, it takes those that are a `fixing`.
    explicit fixings(const Encoding& encoding, const auto&... parts) : fixed_values<Encoding>(encoding) {
        (take(encoding, parts), ...);
        this->close(named_);
        for (int item = 0; item < encoding.size(); ++item) {
            if (!this->is_fixed(item)) {
                free_.push_back(item);
            }
        }
    }

    [[nodiscard]] std::span<const int> free_items() const { return free_; }

    [[nodiscard]] bool hold(const Encoding& values) const {
        bool holds = true;
        for_each_fault(
            values, [&](const fixing& /*of*/, int /*row*/, const std::string& /*words*/) { holds = false; });
        return holds;
    }

    // A part of the user's may know nothing of fixed items. It must not change them unnoticed.
    void check(const Encoding& values) const {
        for_each_fault(values, [](const fixing& of, int /*row*/, const std::string& words) {
            refuse_fixing(of, words + ". A part of a search must ask 'allows' before it makes a move, and "
                                      "pass a solution that it builds through 'make_solution'");
        });
    }

    void check_move(const Encoding& values, const auto& move) const {
        if (!this->allows(values, move)) [[unlikely]] {
            refuse_move(values, move);
        }
    }

    void explain(const Encoding& values, explanation& all) const {
        const auto first = std::ssize(all.terms);
        for (const fixing& each : named_) {
            all.terms.push_back({each.name, term_role::constraint, 0, {}});
        }
        for_each_fault(values, [&](const fixing& of, int row, const std::string& words) {
            term_value& found = all.terms[first + (&of - named_.data())];
            found.broken.push_back({row, 1, words});
            ++found.value;
        });
    }

private:
    static void take(const Encoding& /*encoding*/, const auto& /*term*/) {}
    void take(const Encoding& encoding, const fixing& given) {
        if (given.member.has_value() != joint<Encoding>) {
            refuse_fixing(given, joint<Encoding> ? "it must be put on one member, as in on<0>(fix(...))"
                                                 : "it is put on a member, but the encoding is no together");
        }
        try {
            for (const fixed_item& item : given.items) {
                this->add(encoding, item, given);
            }
        } catch (const invalid_instance& error) {
            refuse_fixing(given, error.what());
        }
        named_.push_back(given);
    }

    void for_each_fault(const Encoding& values, auto visit) const {
        for (const fixing& each : named_) {
            for (int row = 0; row < std::ssize(each.items); ++row) {
                if (const std::string words = this->fault(values, each.items[row], each); !words.empty()) {
                    visit(each, row, words);
                }
            }
        }
    }

    HILLWALK_COLD void refuse_move(const Encoding& values, const auto& move) const {
        Encoding moved = values;
        moved.apply(move);
        check(moved);
    }

    std::vector<fixing> named_;
    std::vector<int> free_;
};

} // namespace hillwalk::detail
