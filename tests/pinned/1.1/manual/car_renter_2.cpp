#include <hillwalk/search.hpp>

auto hybrid() {
    return hw::grasp{
        .construct = cr::cheapest_insertion{},
        .improve = hw::tabu{.moves = cr::every_move(), .stop = hw::idle_iterations{20}},
        .memory = hw::elite_pool{.size = 5, .least_distance = 3},
        .relink =
            hw::path_relinking{.steps = cr::relinking_steps{}, .improve = cr::full_descent(), .margin = 0.2},
        .alpha = hw::reactive_alpha{{0.05, 0.25, 0.5, 1}}};
}

struct neighbor_swap {
    int position;

    void lay(const cr::tour& trip, cr::layout auto& out) const {
        out.keep(0, position);
        out.drive(position + 1, position + 2, trip.car(position));
        out.drive(position, position + 1, trip.car(position + 1));
        out.keep(position + 2, trip.size());
    }
};

struct swap_neighbors : cr::indexed_moves<swap_neighbors, neighbor_swap> {
    static cr::move_index extents(const cr::network&, const cr::tour& trip) {
        return {trip.size() - 2, 1, 1};
    }
    static std::optional<neighbor_swap> at(const cr::network&, const cr::tour&, cr::move_index index) {
        return neighbor_swap{index[0] + 1};
    }
};

static_assert(hw::enumerable_for<swap_neighbors, hw::qcars>);
