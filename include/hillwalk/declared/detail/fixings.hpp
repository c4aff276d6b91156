#pragma once

#include <hillwalk/declared/detail/fixed_values.hpp>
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
        this->close();
        for (int item = 0; item < encoding.size(); ++item) {
            if (!this->is_fixed(item)) {
                free_.push_back(item);
            }
        }
    }

    [[nodiscard]] std::span<const int> free_items() const { return free_; }

    [[nodiscard]] bool hold(const Encoding& values) const { return first_fault(values).empty(); }

    // A part of the user's may know nothing of fixed items. It must not change them unnoticed.
    void check(const Encoding& values) const {
        if (const std::string found = first_fault(values); !found.empty()) {
            throw invalid_instance(found + ". A part of a search must ask 'allows' before it makes a move, "
                                           "and pass a solution that it builds through 'make_solution'");
        }
    }

    void check_move(const Encoding& values, const auto& move) const {
        if (!this->allows(values, move)) [[unlikely]] {
            refuse_move(values, move);
        }
    }

    void explain(const Encoding& values, explanation& all) const {
        for (const fixing& each : named_) {
            term_value& found = all.terms.emplace_back(term_value{each.name, term_role::constraint, 0, {}});
            for (int row = 0; row < std::ssize(each.items); ++row) {
                if (std::string details = this->fault(values, each.items[row], each); !details.empty()) {
                    found.broken.push_back({row, 1, std::move(details)});
                    ++found.value;
                }
            }
        }
    }

private:
    static std::string title(const fixing& of) { return "the fixing \"" + of.name + "\": "; }

    static void take(const Encoding& /*encoding*/, const auto& /*term*/) {}
    void take(const Encoding& encoding, const fixing& given) {
        try {
            for (const fixed_item& item : given.items) {
                this->add(encoding, item, given);
            }
        } catch (const invalid_instance& error) {
            throw invalid_instance(title(given) + error.what());
        }
        named_.push_back(given);
    }

    [[nodiscard]] std::string first_fault(const Encoding& values) const {
        for (const fixing& each : named_) {
            for (const fixed_item& item : each.items) {
                if (const std::string found = this->fault(values, item, each); !found.empty()) {
                    return title(each) + found;
                }
            }
        }
        return {};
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
