#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/routing/broken_pairs.hpp>
#include <hillwalk/routing/route_pool.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>

#include <algorithm>
#include <vector>

// The loop and the ruin of the `lns` with which `route_exchange` mends a child. `regional_ils` mends
// with them too: its parent is the current solution, and its child the kicked one.
namespace hillwalk::routing::detail {

// These are reused from one child to the next. A copy into them then allocates nothing, and takes only the
// routes that differ.
template <class Run>
struct mending_buffers {
    scored_of<Run> child{};
    scored_of<Run> best{};
    std::vector<int> changed;
};

// Takes the place of a `loop`, and keeps only a child that is feasible and beats its parent. It goes in
// stages of equal length, each colder and with dearer violations. After each stage it finds anew where the
// child differs from the parent, and gives the child up if that is still much too dear.
template <class Run>
class mending_loop {
public:
    // Gives the child the first penalty weight. `margin` is in units of cost, and so is `leeway`, by
    // which a child may be dearer than its parent and still be kept.
    mending_loop(mending_buffers<Run>& buffers, const solution_of<Run>& parent, const rising_penalty& penalty,
                 double margin, Run& run, double leeway = 0)
        : buffers_(buffers), parent_(parent), prices_(penalty.start(run)),
          to_beat_(parent.feasible() ? current_cost(run.problem(), parent) + leeway : unlimited),
          least_(to_beat_), margin_(margin), run_(run) {
        reprice();
    }

    [[nodiscard]] double to_beat() const { return to_beat_; }
    [[nodiscard]] bool succeeded() const { return least_ < to_beat_; }
    // The customer around which this iteration ruins.
    [[nodiscard]] int center() const { return center_; }

    // Once the child is complete, plans about `effort` iterations for each changed customer. False if there
    // is none.
    bool begin(double effort) {
        if (!find_changes()) {
            return false;
        }
        buffers_.child.cost = current_cost(run_.problem(), buffers_.child.solution);
        offer(buffers_.child);
        left_in_stage_ = stage_length_ =
            1 + static_cast<int>(
                    std::min(1e9, effort * static_cast<double>(buffers_.changed.size() + 2) / stages));
        return true;
    }

    bool next() {
        if ((left_in_stage_ == 0 && !next_stage()) || run_.interrupted()) {
            return false;
        }
        --left_in_stage_;
        run_.count_nested_iteration();
        center_ = buffers_.changed[run_.random().below(buffers_.changed.size())];
        return true;
    }

    bool offer(const scored_of<Run>& child) {
        if (!child.solution.feasible() || (least_ < unlimited && !improves(child.cost, least_))) {
            return false;
        }
        least_ = child.cost;
        buffers_.best = child;
        return true;
    }

    // Unlike a `loop`, it does not copy the best child back: the caller reads it from the buffers.
    void finish() const {}

    [[nodiscard]] const scored_of<Run>& current() const { return buffers_.child; }
    [[nodiscard]] const scored_of<Run>& best() const { return succeeded() ? buffers_.best : buffers_.child; }
    // From 0 in the first stage to 1 in the last.
    [[nodiscard]] double budget_used() const { return stage_ / (stages - 1.0); }

private:
    static constexpr int stages = 16;

    bool next_stage() {
        // The first stage undoes the worst of the damage, and so halves the margin.
        const double allowed = margin_ * (1 - budget_used()) * (1 - budget_used()) / 2;
        if (stage_ + 1 == stages || buffers_.child.cost > to_beat_ + allowed || !find_changes()) {
            return false;
        }
        ++stage_;
        left_in_stage_ = stage_length_;
        reprice();
        return true;
    }

    void reprice() {
        auto& [child, cost] = buffers_.child;
        child.set_penalty_weight(prices_.weight_after(child.feasible(), budget_used()));
        cost = current_cost(run_.problem(), child);
    }

    // Lists the customers that have a new neighbor, or whose route breaks a rule.
    bool find_changes() {
        const solution_of<Run>& child = buffers_.child.solution;
        buffers_.changed.clear();
        for (int index = 0; index < child.slot_count(); ++index) {
            const auto& route = child.route(index);
            if (index < parent_.slot_count() &&
                route.contents().history == parent_.route(index).contents().history) {
                continue;
            }
            for (int position = 1; position < route.end(); ++position) {
                if (child.network().is_customer_stop(route[position]) &&
                    (route.violation() > 0 || broken_at(parent_, child, route[position]) > 0)) {
                    buffers_.changed.push_back(route[position]);
                }
            }
        }
        return !buffers_.changed.empty();
    }

    mending_buffers<Run>& buffers_;
    const solution_of<Run>& parent_;
    rising_penalty::state prices_;
    double to_beat_;
    double least_;
    double margin_;
    Run& run_;
    int stage_ = 0;
    int stage_length_ = 0;
    int left_in_stage_ = 0;
    int center_ = depot;
};

template <class Run>
struct mending_ruin {
    const mending_loop<Run>* steps;
    tail_crossing<string_removal> strings;
    route_pool* pool = nullptr; // If given, it sees the child's routes.

    void ruin(solution_of<Run>& child, Run& run) const {
        if (pool != nullptr) {
            pool->sample(child);
        }
        strings.ruin_around(steps->center(), child, run.random());
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
