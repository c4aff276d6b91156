#pragma once

// What the library `hillwalk::compiled` holds. Each list serves twice: after `template` it compiles the
// functions, in the sources of this folder, and after `extern template` it tells a program that they exist.
// Each of them is marked NOINLINE, or a compiler would still instantiate it, in order to inline it.

#include <hillwalk/core/solve.hpp>
#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/recipes/by_name.hpp>

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

// NOLINTBEGIN(bugprone-macro-parentheses)
// clang-format off

#define HILLWALK_READERS(keywords) \
    keywords io::document io::document::load<>(const std::filesystem::path&); \
    keywords routing::instance io::read_routing_instance<>(const io::document&, const io::read_options&); \
    keywords io::routes_file io::read_routes<>(const io::document&, const routing::instance&, \
                                               const io::read_options&); \
    keywords car_renter::instance io::read_car_renter_instance<>(const io::document&, const io::read_options&); \
    keywords io::itinerary_file io::read_itinerary<>(const io::document&, const io::read_options&);

#define HILLWALK_FILES(keywords) \
    HILLWALK_IF_LAZY_PUBLIC(HILLWALK_READERS(keywords)) \
    keywords std::string io::plot<>(std::string_view, std::span<const io::cost_sample>); \
    keywords std::string io::plot<>(const routing::instance&, const routing::route_list&, \
                                    std::span<const io::cost_sample>, const routing::type_list&); \
    keywords std::string io::plot<>(const car_renter::instance&, const car_renter::itinerary&, \
                                    std::span<const io::cost_sample>);

#define HILLWALK_MODEL(keywords, Model) \
    keywords recipes::catalog<Model> recipes::built_in<Model>(); \
    keywords result<Model> detail::conduct(detail::attempt<run_context<Model>>, solve_options<Model>&, \
                                           run_context<Model>&);

#define HILLWALK_ROUTE_MODEL(keywords, Model) \
    HILLWALK_MODEL(keywords, Model) \
    keywords Model::Model(const routing::instance&); \
    keywords void routing::detail::repair(Model::solution_type&, run_context<Model>&); \
    keywords recipes::detail::instance_shape::instance_shape(const Model&); \
    keywords void recipes::detail::tuned_routing_search<recipes::routing_auto>::operator()( \
        scored<Model>&, run_context<Model>&) const; \
    keywords result<Model> detail::conduct_search( \
        const recipes::detail::tuned_routing_search<recipes::routing_auto>&, solve_options<Model>&, \
        run_context<Model>&);

// clang-format on
// NOLINTEND(bugprone-macro-parentheses)

#ifdef HILLWALK_COMPILED
namespace hillwalk {

HILLWALK_FILES(extern template)
HILLWALK_ROUTE_MODEL(extern template, cvrp)
HILLWALK_ROUTE_MODEL(extern template, vrpspd)
HILLWALK_ROUTE_MODEL(extern template, vrptw)
HILLWALK_ROUTE_MODEL(extern template, vrpspdtw)
HILLWALK_ROUTE_MODEL(extern template, rich_vrp)
HILLWALK_MODEL(extern template, qcars)

} // namespace hillwalk
#endif
