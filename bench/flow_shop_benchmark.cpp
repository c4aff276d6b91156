// Iterated greedy search on a flow shop: declared with `along`, and as one plain loop with Taillard's
// speed-up. Both make the same moves. The second benchmark times one move on ever more lists of the same
// length.
#include "race.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/search/ils.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace {

namespace hw = hillwalk;
using times = std::vector<int>;
using table = std::vector<times>;

constexpr int removed_jobs = 4;
constexpr double temperature = 2;

table random_durations(int jobs, int machines) {
    hw::random_source random(7);
    table durations(jobs, times(machines));
    for (times& row : durations) {
        std::generate(row.begin(), row.end(), [&] { return random.between(1, 99); });
    }
    return durations;
}

// The model of examples/25_flow_shop.cpp.
auto makespan_of(const table& durations) {
    const auto append = [&](const times& before, times& after, int job) {
        for (int machine = 0, done = 0; machine < std::ssize(before); ++machine) {
            after[machine] = done = std::max(done, before[machine]) + durations[job][machine];
        }
    };
    const auto prepend = [&](const times& before, times& after, int job) {
        for (int machine = static_cast<int>(before.size()) - 1, rest = 0; machine >= 0; --machine) {
            after[machine] = rest = std::max(rest, before[machine]) + durations[job][machine];
        }
    };
    const auto meet = [](const times& front, const times& back) {
        return std::inner_product(front.begin(), front.end(), back.begin(), 0, std::ranges::max, std::plus{});
    };
    const times none(durations[0].size());
    return hw::along{none, append, [](const times& ends) { return ends.back(); },
                     hw::backward{none, prepend, meet}};
}

class plain_iterated_greedy {
public:
    explicit plain_iterated_greedy(const table& durations)
        : jobs_(static_cast<int>(durations.size())), machines_(static_cast<int>(durations[0].size())),
          heads_(static_cast<std::size_t>(jobs_ + 1) * machines_), tails_(heads_) {
        for (const times& row : durations) {
            durations_.insert(durations_.end(), row.begin(), row.end());
        }
    }

    [[gnu::noinline]] int run(int iterations) {
        const hw::permutation start = hw::permutation(jobs_).randomized(random_);
        std::vector<int> current(start.begin(), start.end());
        order_ = current;
        int cost = descend(false);
        current = order_;
        std::vector<int> best = current;
        int best_cost = cost;
        for (int iteration = 0; iteration < iterations; ++iteration) {
            const double margin = temperature * random_.exponential();
            order_ = current;
            ruin_and_recreate();
            const int found = descend(true);
            if (found < best_cost) {
                best_cost = found;
                best = order_;
            }
            if (found - cost <= margin) {
                cost = found;
                std::swap(current, order_);
            }
        }
        return best_cost;
    }

    double next_random() { return random_.uniform(); }

private:
    struct place {
        int position;
        int makespan;
        int gain; // Over the job's own position.
    };

    void ruin_and_recreate() {
        // Two draws that `order_ruin` makes too.
        const int count = random_.between(removed_jobs, removed_jobs);
        static_cast<void>(random_.chance(0));
        removed_.clear();
        while (std::ssize(removed_) < count) {
            removed_.push_back(order_[random_.below(jobs_)]);
        }
        std::sort(removed_.begin(), removed_.end());
        removed_.erase(std::unique(removed_.begin(), removed_.end()), removed_.end());
        random_.shuffle(removed_);
        for (const int job : removed_) {
            order_.erase(std::find(order_.begin(), order_.end(), job));
        }
        for (; !removed_.empty(); removed_.pop_back()) {
            const int job = removed_.back();
            order_.insert(order_.begin() + best_place(job, static_cast<int>(order_.size())).position, job);
        }
    }

    int descend(bool sideways) {
        int makespan = 0;
        is_due_.assign(jobs_, 0);
        wake_all();
        while (!now_.empty() || !later_.empty()) {
            if (now_.empty()) {
                std::swap(now_, later_);
                random_.shuffle(now_);
            }
            const int job = now_.back();
            now_.pop_back();
            is_due_[job] = 0;
            const auto own = static_cast<int>(std::find(order_.begin(), order_.end(), job) - order_.begin());
            order_.erase(order_.begin() + own);
            const place best = best_place(job, own);
            order_.insert(order_.begin() + (best.gain > 0 || sideways ? best.position : own), job);
            makespan = best.makespan;
            if (best.gain > 0) {
                wake_all();
            }
        }
        return makespan;
    }

    void wake_all() {
        for (const int job : order_) {
            if (std::exchange(is_due_[job], 1) == 0) {
                later_.push_back(job);
            }
        }
    }

    // Taillard's speed-up, for a job that is not in the order. Ties are drawn as `order_descent` does.
    place best_place(int job, int own) {
        const int length = static_cast<int>(order_.size());
        const int machines = machines_;
        std::fill_n(row(tails_, length), machines, 0);
        for (int position = 0; position < length; ++position) {
            const int* time = row(durations_, order_[position]);
            const int* before = row(heads_, position);
            int* after = row(heads_, position + 1);
            for (int machine = 0, done = 0; machine < machines; ++machine) {
                after[machine] = done = std::max(done, before[machine]) + time[machine];
            }
        }
        for (int position = length - 1; position >= 0; --position) {
            const int* time = row(durations_, order_[position]);
            const int* before = row(tails_, position + 1);
            int* after = row(tails_, position);
            for (int machine = machines - 1, rest = 0; machine >= 0; --machine) {
                after[machine] = rest = std::max(rest, before[machine]) + time[machine];
            }
        }
        const int* time = row(durations_, job);
        const auto makespan_at = [&](int position) {
            const int* head = row(heads_, position);
            const int* tail = row(tails_, position);
            int longest = 0;
            for (int machine = 0, done = 0; machine < machines; ++machine) {
                done = std::max(done, head[machine]) + time[machine];
                longest = std::max(longest, done + tail[machine]);
            }
            return longest;
        };
        const int at_own = makespan_at(own);
        place best{own, at_own, 0};
        for (int turn = 0, ties = 1; turn < length; ++turn) {
            const int position = turn < length - own ? own + 1 + turn : length - 1 - turn;
            if (const int makespan = makespan_at(position); makespan <= best.makespan) {
                ties = makespan < best.makespan ? 1 : ties + 1;
                if (ties == 1 || random_.below(ties) == 0) {
                    best = {position, makespan, at_own - makespan};
                }
            }
        }
        return best;
    }

    int* row(std::vector<int>& rows, int index) const {
        return &rows[static_cast<std::size_t>(index) * machines_];
    }

    int jobs_;
    int machines_;
    hw::random_source<> random_{1};
    std::vector<int> durations_;
    std::vector<int> heads_;
    std::vector<int> tails_;
    std::vector<int> order_;
    std::vector<int> removed_;
    std::vector<int> now_; // The jobs that the descent has yet to look at, in this round and in the next.
    std::vector<int> later_;
    std::vector<char> is_due_;
};

void flow_shop_iterated_greedy(benchmark::State& state) {
    const auto jobs = static_cast<int>(state.range(0));
    const auto machines = static_cast<int>(state.range(1));
    const int iterations = 1 + (20'000'000 / (jobs * jobs * machines));
    const table durations = random_durations(jobs, machines);
    const hw::declared problem{hw::permutation(jobs), hw::minimize("makespan", makespan_of(durations))};
    const hw::ils search{.perturb = hw::logged{hw::ruin_and_recreate{
                             hw::order_ruin{removed_jobs, removed_jobs, 0}, hw::order_recreation{}}},
                         .improve = hw::order_descent{},
                         .accept = hw::metropolis{temperature, temperature}};
    // The cost alone might agree by chance, but the next random number would not.
    const auto composed = [&] {
        hw::run_context run(problem, 1, {.iterations = iterations});
        auto current = hw::score(problem, problem.initial_solution(run.random()));
        search(current, run);
        return std::pair{static_cast<int>(current.cost), run.random().uniform()};
    };
    bench::race(state, composed, [&] {
        plain_iterated_greedy plain(durations);
        const int cost = plain.run(iterations);
        return std::pair{cost, plain.next_random()};
    });
}

// Prices and makes relocations between the first two of many lists of 20 jobs.
void move_on_lists(benchmark::State& state) {
    constexpr int length = 20;
    const auto count = static_cast<int>(state.range(0));
    const table durations = random_durations(count * length, 10);
    const hw::declared problem{hw::lists(count * length, count),
                               hw::minimize("makespan", hw::largest{makespan_of(durations)})};
    auto solution = problem.make_solution(problem.encoding());
    hw::random_source random(1);
    int from = 0;
    for ([[maybe_unused]] const auto round : state) {
        const hw::relocate_move move{solution.list(from)[random.below(length)], 1 - from,
                                     random.below(length)};
        benchmark::DoNotOptimize(problem.delta(solution, move));
        problem.apply(solution, move);
        from = 1 - from;
    }
}

} // namespace

BENCHMARK(flow_shop_iterated_greedy)
    ->Args({20, 5})
    ->Args({20, 20})
    ->Args({50, 10})
    ->Args({100, 5})
    ->Args({100, 20})
    ->Args({200, 10})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(move_on_lists)->Arg(2)->Arg(20)->Arg(2000);
