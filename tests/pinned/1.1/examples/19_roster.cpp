// A staff roster, declared with every kind of term. The library finds the deltas, the weights and the search.
#include <hillwalk/declared.hpp>

#include <algorithm>
#include <iostream>
#include <span>
#include <vector>

namespace hw = hillwalk;

namespace {

constexpr int nurses = 6;
constexpr int days = 14;
enum shift : int { off, early, late, night, shifts };

// An item is one nurse's day, and its value a shift. A nurse's days are consecutive items.
int item_of(int nurse, int day) {
    return (nurse * days) + day;
}

// Nurse 0 dislikes nights, and everybody would like the weekends off.
int dislike(int item, int value) {
    const bool weekend = item % 7 >= 5;
    return (item / days == 0 && value == night ? 5 : 0) + (weekend && value != off ? 1 : 0);
}

// Each working shift of each day is a row.
const auto staffs = [](int item, int value, auto add) {
    if (value != off) {
        add((item % days * (shifts - 1)) + value - 1);
    }
};

// By how many days a nurse's runs of work are longer than four.
int overwork(std::span<const int> fortnight) {
    int run = 0;
    return static_cast<int>(std::ranges::count_if(fortnight, [&](int value) {
        run = value == off ? 0 : run + 1;
        return run > 4;
    }));
}

} // namespace

int main() {
    std::vector<std::vector<int>> fortnights(nurses);
    std::vector<hw::item_pair> next_days;
    for (int nurse = 0; nurse < nurses; ++nurse) {
        for (int day = 0; day < days; ++day) {
            fortnights[nurse].push_back(item_of(nurse, day));
            if (day > 0) {
                next_days.push_back({item_of(nurse, day - 1), item_of(nurse, day)});
            }
        }
    }
    const auto too_soon = [](int today, int tomorrow) { return tomorrow != off && tomorrow < today; };
    // The path runs on from one nurse's last day to the next one's first, which does no harm here.
    const auto differs = [](int today, int tomorrow) { return today != tomorrow; };

    const hw::declared problem{
        hw::assignment(nurses * days, int{shifts}),
        hw::minimize("wishes", hw::item_costs{dislike}),
        hw::minimize("changes of shift", hw::path_costs{differs}, 0.5),
        hw::constraint("staffing", hw::sums{hw::contributions{days * (shifts - 1), staffs}, hw::exactly(1)}),
        hw::constraint("rest", hw::pairs{next_days, too_soon}),
        hw::constraint("four days at most", hw::scopes{fortnights, overwork})};

    const auto search = hw::default_search(problem);
    const auto result = hw::solve(problem, search, {.iterations = 1000});
    std::cout << "By " << search << ":\n";
    for (int item = 0; item < result.solution.size(); ++item) {
        std::cout << ".ELN"[result.solution[item]] << (item % days == days - 1 ? '\n' : ' ');
    }
    std::cout << problem.explain(result.solution);
    return result.feasible ? 0 : 1;
}
