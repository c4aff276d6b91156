#pragma once

#include <hillwalk/declared/detail/sum_matrix.hpp>
#include <hillwalk/declared/terms/addends.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace hillwalk::detail {

// Stands in for a `sum_matrix` where the addends are `group_loads`. An item adds to its own group's row
// alone, so nothing but the sizes need be kept, and a list of sizes takes no memory for each group.
class load_matrix : public addend_range {
public:
    // The entries of one group's row, of which there is one for each item.
    struct group_row {
        const load_matrix& matrix;
        int group;

        [[nodiscard]] int size() const { return matrix.items_; }
        sum_matrix::row_entry operator[](int item) const {
            return {item, group, matrix.size_in(item, group)};
        }
    };

    template <class Sizes, class Encoding>
    void build(const group_loads<Sizes>& loads, const Encoding& encoding) {
        static_assert(has_groups<Encoding>, "hillwalk: group_loads needs an assignment; on another encoding "
                                            "use contributions, or a list of amounts for a subset or reals");
        items_ = encoding.size();
        groups_ = known_values(encoding);
        if constexpr (number_list<Sizes>) {
            check_size(std::ssize(loads.sizes), items_, "sizes", "item");
        } else if constexpr (number_table<Sizes>) {
            check_table(loads.sizes, items_, "item", groups_, "group");
        }
        by_group_ = !number_list<Sizes> && !std::is_arithmetic_v<Sizes>;
        for (int item = 0; item < items_; ++item) {
            for (int group = 0; group < (by_group_ ? groups_ : 1); ++group) {
                if constexpr (std::is_arithmetic_v<Sizes>) {
                    sizes_.push_back(static_cast<double>(loads.sizes));
                } else if constexpr (number_list<Sizes>) {
                    sizes_.push_back(static_cast<double>(loads.sizes[item]));
                } else {
                    sizes_.push_back(look_up(loads.sizes, item, group));
                }
                take_in({item, group, group, sizes_.back()});
            }
        }
    }

    [[nodiscard]] int rows() const { return groups_; }
    [[nodiscard]] double size_in(int item, int group) const {
        return sizes_[by_group_ ? (static_cast<std::size_t>(item) * groups_) + group : item];
    }
    [[nodiscard]] std::array<sum_matrix::column_entry, 1> column(int item, int group) const {
        return {{{group, size_in(item, group)}}};
    }
    [[nodiscard]] group_row row(int group) const { return {*this, group}; }

private:
    std::vector<double> sizes_;
    int items_ = 0;
    int groups_ = 0;
    bool by_group_ = false;
};

template <class Addends>
inline constexpr bool is_group_loads = false;
template <class Sizes>
inline constexpr bool is_group_loads<group_loads<Sizes>> = true;

} // namespace hillwalk::detail
