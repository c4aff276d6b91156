#pragma once

// What can be compiled ahead. Each list serves twice: after `template` it compiles the functions, and after
// `extern template` it tells a source file that they exist. A list is used inside the namespace `hillwalk`,
// once the headers of its functions are included. The larger functions are marked NOINLINE, or a compiler
// would still instantiate them, in order to inline them.

#include <hillwalk/core/detail/compiler.hpp>

// NOLINTBEGIN(bugprone-macro-parentheses)
// clang-format off

#define HILLWALK_FUNCTION(keywords, ...) keywords decltype(__VA_ARGS__) __VA_ARGS__;

// The readers. Only g++ has them as templates; see HILLWALK_LAZY_PUBLIC.
#define HILLWALK_USUAL_READERS(keywords) HILLWALK_IF_LAZY_PUBLIC( \
    keywords io::document io::document::load<>(const std::filesystem::path&); \
    keywords routing::instance io::read_vrplib<>(const io::document&, const io::read_options&); \
    keywords routing::instance io::read_vrplib_or_solomon<>(const io::document&, const io::read_options&);)

#define HILLWALK_GENERAL_READER(keywords) HILLWALK_IF_LAZY_PUBLIC( \
    keywords routing::instance io::read_routing_instance<>(const io::document&, const io::read_options&);)

#define HILLWALK_CAR_RENTER_READERS(keywords) HILLWALK_IF_LAZY_PUBLIC( \
    keywords car_renter::instance io::read_car_renter_instance<>(const io::document&, const io::read_options&); \
    keywords io::itinerary_file io::read_itinerary<>(const io::document&, const io::read_options&);)

#define HILLWALK_ROUTES_AND_PLOTS(keywords) \
    HILLWALK_IF_LAZY_PUBLIC(keywords io::routes_file io::read_routes<>(const io::document&, const routing::instance&, \
                                                                       const io::read_options&);) \
    keywords std::string io::plot<>(std::string_view, std::span<const io::cost_sample>); \
    keywords std::string io::plot<>(const routing::instance&, const routing::route_list&, \
                                    std::span<const io::cost_sample>, const routing::type_list&); \
    keywords std::string io::plot<>(const car_renter::instance&, const car_renter::itinerary&, \
                                    std::span<const io::cost_sample>);

// The part of `solve` that is the same for every search.
#define HILLWALK_SOLVE(keywords, Model) HILLWALK_FUNCTION(keywords, detail::conduct<run_context<Model>>)

#define HILLWALK_SHAPE(keywords, Model, ...) \
    keywords struct routing::detail::shape_finder<routing::detail::__VA_ARGS__, Model::solution_type>;

// A route model's kernels: all that its searches spend their time in, and all that it takes to make the model.
#define HILLWALK_KERNELS(keywords, Model) \
    HILLWALK_SOLVE(keywords, Model) \
    keywords class routing::route<Model::network_type>; \
    keywords class routing::solution_extension<Model::network_type>; \
    keywords class routing::solution<Model::network_type>; \
    keywords struct routing::detail::model_kernels<Model::network_type>; \
    keywords class routing::detail::savings_list<Model::network_type>; \
    keywords struct routing::detail::granular_scan<Model::solution_type>; \
    keywords struct routing::detail::steps_toward<Model::solution_type>; \
    HILLWALK_SHAPE(keywords, Model, exchange_shape<1, 0>) \
    HILLWALK_SHAPE(keywords, Model, exchange_shape<1, 1>) \
    HILLWALK_SHAPE(keywords, Model, exchange_shape<2, 1>) \
    HILLWALK_SHAPE(keywords, Model, exchange_shape<2, 2>) \
    HILLWALK_SHAPE(keywords, Model, or_opt_shape) \
    HILLWALK_SHAPE(keywords, Model, two_opt_shape) \
    HILLWALK_SHAPE(keywords, Model, two_opt_star_shape) \
    HILLWALK_FUNCTION(keywords, routing::effect_of<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::apply_trade<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::changed_edges<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::broken_pairs<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::detail::least_delta<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::detail::keep_if_valid<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::detail::scan_routes<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::detail::best_in_slot<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::detail::insert_the_rest<Model::solution_type>) \
    HILLWALK_FUNCTION(keywords, routing::detail::repair<run_context<Model>>) \
    keywords bool routing::detail::place_finder::serve(Model::solution_type&, int, int, bool, routing::placement, double); \
    keywords void routing::string_removal::ruin_around(int, Model::solution_type&, random_source<>&) const; \
    keywords bool routing::greedy_reinsertion::recreate(Model::solution_type&, run_context<Model>&, double) const;

// The search of `routing_auto`.
#define HILLWALK_TUNED_SEARCH(keywords, Model) \
    keywords routing::instance_measures::instance_measures(const Model&); \
    keywords void recipes::tuned_search<recipes::routing_auto>::operator()( \
        scored<Model>&, run_context<Model>&) const; \
    keywords result<Model> detail::conduct_search( \
        const recipes::tuned_search<recipes::routing_auto>&, solve_options<Model>&, \
        run_context<Model>&);

// All that `by_name` gives.
#define HILLWALK_CATALOG(keywords, Model) keywords recipes::catalog<Model> recipes::built_in<Model>();

// clang-format on
// NOLINTEND(bugprone-macro-parentheses)
