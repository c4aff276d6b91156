#pragma once

#include <hillwalk/declared/detail/fixed_lists.hpp>
#include <hillwalk/declared/detail/fixed_values.hpp>
#include <hillwalk/declared/detail/member_steps.hpp>

#include <cstddef>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// In a `together`, each member fixes its items as it does alone.
template <class... Members>
class fixed_values<together<Members...>> {
    using whole = together<Members...>;

public:
    explicit fixed_values(const whole& encoding)
        : members_(
              std::apply([](const Members&... each) { return std::tuple(fixed_values<Members>(each)...); },
                         encoding.members())),
          fixed_(encoding.size()) {}

    void add(const whole& encoding, const fixed_item& given, const fixing& of) {
        if (std::cmp_greater_equal(*of.member, whole::member_count) || *of.member < 0) {
            throw invalid_instance("there is no member " + std::to_string(*of.member));
        }
        whole::for_each_index([&](auto index) {
            if (std::cmp_equal(index(), *of.member)) {
                auto& own = std::get<index>(members_);
                own.add(encoding.template get<index>(), given, of);
                const auto item = static_cast<int>(given.item);
                fixed_[encoding.first_item(index) + item] = own.is_fixed(item) ? 1 : 0;
            }
        });
    }

    void close(const std::vector<fixing>& all) {
        whole::for_each_index([&](auto index) {
            std::vector<fixing> own = all;
            std::erase_if(own, [&](const fixing& each) { return std::cmp_not_equal(index(), *each.member); });
            std::get<index>(members_).close(own);
        });
    }

    [[nodiscard]] bool is_fixed(int item) const { return fixed_[item] != 0; }

    [[nodiscard]] bool allows(const whole& values, const auto& move) const {
        return with_member_move(move, [&](auto index, const auto& own) {
            return std::get<index>(members_).allows(values.template get<index>(), own);
        });
    }

    [[nodiscard]] std::string fault(const whole& values, const fixed_item& given, const fixing& of) const {
        std::string found;
        whole::for_each_index([&](auto index) {
            if (std::cmp_equal(index(), *of.member)) {
                found = std::get<index>(members_).fault(values.template get<index>(), given, of);
            }
        });
        return found;
    }

    [[nodiscard]] whole imposed(const whole& values) const {
        return [&]<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
            return whole(std::get<Index>(members_).imposed(values.template get<Index>())...);
        }(std::index_sequence_for<Members...>{});
    }

private:
    std::tuple<fixed_values<Members>...> members_;
    std::vector<char> fixed_; // For each item of the whole.
};

} // namespace hillwalk::detail
