#include <hillwalk/declared.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;

int main() {
    constexpr int days = 4;
    constexpr int staff = 2;
    constexpr int nobody = staff;
    // For the early, the late and the night shift, how much each person dislikes it.
    const std::vector<std::vector<double>> dislike{{0.1, 0.1}, {0.9, 0.8}, {0.3, 0.3}};

    const auto is_open = [](int /*shift*/, int who) { return who == nobody; };
    const auto wishes = [&](int shift, int who) { return who == nobody ? 0 : dislike[shift % 3][who]; };
    const auto is_night = [](int shift, int who) { return who != nobody && shift % 3 == 2; };
    const auto works = [](int shift, int who, auto add) {
        if (who != nobody) {
            add((shift / 3 * staff) + who);
        }
    };
    const hw::declared roster{
        hw::assignment(3 * days, staff + 1), hw::level{hw::minimize("open", hw::item_costs{is_open})},
        hw::level{hw::minimize("wishes", hw::item_costs{wishes})},
        hw::level{hw::minimize(
            "nights", hw::sums{hw::group_loads{is_night}, [](double count) { return count * count; }})},
        hw::constraint("one a day", hw::sums{hw::contributions{days * staff, works}, hw::at_most(1)})};

    const auto result = hw::solve(roster, hw::default_search(roster), {.iterations = 200});
    std::cout << result.cost << '\n' << roster.explain(result.solution);
}
