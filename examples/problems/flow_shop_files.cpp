#include "flow_shop_files.hpp"

#include "number_reader.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <string>

namespace examples {
namespace {

// The programs keep times in an `int`, and no schedule is longer than all that is added up here.
void check_total(const number_reader& input, std::int64_t total) {
    if (total > std::numeric_limits<int>::max()) {
        input.fail("the times add up to more than " + std::to_string(std::numeric_limits<int>::max()));
    }
}

std::int64_t read_durations(number_reader& input, flow_shop_data& shop, bool has_factories) {
    shop.jobs = read_count(input, "the number of jobs");
    shop.machines =
        static_cast<int>(input.next("the number of machines", 1, shop.jobs > 0 ? largest_number : 1000));
    if (has_factories) {
        constexpr int most_factories = 100'000;
        shop.factories = static_cast<int>(input.next("the number of factories", 1, most_factories));
    }
    std::int64_t total = 0;
    while (std::ssize(shop.durations) < shop.jobs) {
        const auto& row = shop.durations.emplace_back(read_list(input, shop.machines, "a duration"));
        total = std::accumulate(row.begin(), row.end(), total);
        check_total(input, total);
    }
    return total;
}

flow_shop_data read_without_setups(const hillwalk::io::document& file, bool has_factories) {
    number_reader input(file);
    flow_shop_data shop;
    read_durations(input, shop, has_factories);
    input.expect_end("its " + std::to_string(shop.jobs) + " jobs");
    return shop;
}

} // namespace

flow_shop_data read_flow_shop(const hillwalk::io::document& file) {
    return read_without_setups(file, false);
}

flow_shop_data read_distributed_flow_shop(const hillwalk::io::document& file) {
    return read_without_setups(file, true);
}

flow_shop_data read_setup_flow_shop(const hillwalk::io::document& file) {
    number_reader input(file);
    flow_shop_data shop;
    const std::int64_t total = read_durations(input, shop, false);
    const std::int64_t jobs = shop.jobs;
    if (jobs * jobs * shop.machines > input.letters_left()) {
        input.fail("the file is too short for the set-up times of " + std::to_string(jobs) + " jobs on " +
                   std::to_string(shop.machines) + " machines");
    }
    shop.setups.resize((jobs + 1) * (jobs + 1) * shop.machines);
    std::int64_t longest = 0;
    for (int machine = 0; machine < shop.machines; ++machine) {
        for (std::int64_t pair = 0; pair < jobs * jobs; ++pair) {
            const std::int64_t setup = input.next("a set-up time", 0, largest_number);
            // No job follows itself, so the diagonal may hold any filler.
            if (pair / jobs != pair % jobs) {
                shop.setups[((pair + (pair / jobs)) * shop.machines) + machine] = static_cast<int>(setup);
                longest = std::max(longest, setup);
                check_total(input, total + (jobs * longest));
            }
        }
    }
    input.expect_end("the set-up times of its " + std::to_string(shop.machines) + " machines");
    return shop;
}

} // namespace examples
