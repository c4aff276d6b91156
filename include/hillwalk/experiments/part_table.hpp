#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/experiments/tables.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk {
namespace experiments::detail {

// One part over the profiles of all instances. Shares give each instance the same weight, whatever its costs.
struct part_totals {
    operator_statistics::row counts;
    double time_share = 0;
    double gain_share = 0;
    std::int64_t runs = 0;
};

inline std::vector<part_totals> totals_of_parts(const comparison& compared, std::size_t search) {
    std::vector<part_totals> parts;
    double timed = 0;
    double gaining = 0;
    for (const plain_instance& instance : compared.results().instances) {
        const auto& profile = instance.of_search[search].profile;
        if (!profile || !(profile->seconds > 0)) {
            continue;
        }
        const auto gain_of = [](const operator_statistics::row& part) {
            return part.role == operator_role::improvement ? part.gain_of_improvements : 0;
        };
        double gain = 0;
        for (const operator_statistics::row& part : profile->parts) {
            gain += gain_of(part);
        }
        timed += 1;
        gaining += gain > 0 ? 1 : 0;
        for (const operator_statistics::row& part : profile->parts) {
            auto total = std::find_if(parts.begin(), parts.end(), [&](const part_totals& known) {
                return known.counts.name == part.name && known.counts.role == part.role;
            });
            if (total == parts.end()) {
                total = parts.insert(total, {{.name = part.name, .role = part.role}});
            }
            ++total->runs;
            total->counts.calls += part.calls;
            total->counts.improvements += part.improvements;
            total->counts.iterations += part.iterations;
            total->counts.new_bests += part.new_bests;
            total->time_share += part.seconds / profile->seconds;
            total->gain_share += gain > 0 ? gain_of(part) / gain : 0;
        }
    }
    std::vector<double> order;
    for (part_totals& part : parts) {
        part.time_share /= timed;
        part.gain_share /= std::max(gaining, 1.0);
        order.push_back(-part.time_share);
    }
    std::vector<part_totals> slowest_first;
    for (const std::size_t index : ascending_order(order)) {
        slowest_first.push_back(parts[index]);
    }
    return slowest_first;
}

} // namespace experiments::detail

/// Which parts of a search earned their time, from the runs of the option `profile`. Each has its share of
/// the time, and the share of its iterations that found a new best solution. A neighborhood also has its
/// share of what all improving moves gained: if that is below its share of the time, others do more with
/// theirs.
inline text_table part_table(const comparison& compared, std::size_t search) {
    using namespace experiments::detail;
    check_setting(search < compared.searches().size(), "part_table: there is no such search");
    constexpr std::array roles{"local search", "construction", "perturbation",
                               "ruin",         "recreation",   "recombination"};
    text_table table{{{{"part"},
                       {"role"},
                       {"calls"},
                       {"time (%)"},
                       {"gain (%)"},
                       {"improving calls (%)"},
                       {"new bests (%)"}}},
                     2};
    const auto percent = [](auto part, auto whole) {
        return number_cell(100 * static_cast<double>(part) / std::max(1.0, static_cast<double>(whole)), 1);
    };
    const auto parts = totals_of_parts(compared, search);
    const bool any_gain =
        std::any_of(parts.begin(), parts.end(), [](const auto& part) { return part.gain_share > 0; });
    for (const auto& [counts, time_share, gain_share, runs] : parts) {
        // A ruin always lowers the cost, and a perturbation raises it, so their gains say nothing. Nor do the
        // new bests of a part that only the first iteration uses.
        const bool improves = counts.role == operator_role::improvement;
        table.rows.push_back(
            {{counts.name},
             {roles[static_cast<std::size_t>(counts.role)]},
             number_cell(static_cast<double>(counts.calls), 0),
             percent(time_share, 1),
             improves && any_gain ? percent(gain_share, 1) : text_table::cell{},
             improves ? percent(counts.improvements, counts.calls) : text_table::cell{},
             counts.iterations > runs ? percent(counts.new_bests, counts.iterations) : text_table::cell{}});
    }
    return table;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
