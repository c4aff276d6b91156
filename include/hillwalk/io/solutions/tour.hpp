#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/formats/vrplib/layout.hpp>
#include <hillwalk/io/routes_file.hpp>
#include <hillwalk/io/solutions/route_numbers.hpp>

#include <functional>
#include <map>
#include <string>

// The tours of TSPLIB and LKH.
namespace hillwalk::io::detail {

/// One cycle over the nodes' ids. LKH writes each further visit to the depot as an id past the last node.
HILLWALK_LAZY routes_file read_tour(reader& input, const routing::instance& data) {
    const tsplib_layout file(input);
    if (file.find("TOUR_SECTION") == nullptr) {
        input.fail({}, "TOUR_SECTION comes after EOF");
    }
    std::map<std::string, int, std::less<>> node_of;
    for (int node = 0; node < data.distances.size(); ++node) {
        node_of.emplace(data.ids.empty() ? std::to_string(node + 1) : data.ids[node], node);
    }
    routing::route_list routes(1);
    word_stream words(file.find("TOUR_SECTION")->value);
    for (auto word = words.next(); !word.empty() && parse_number(word) != -1; word = words.next()) {
        const int id = customer_number(input, word);
        const auto found = node_of.find(std::to_string(id));
        if (found == node_of.end() && id <= data.distances.size()) {
            input.fail(word, "the instance has no node " + std::to_string(id));
        }
        if (found == node_of.end() || data.is_depot(found->second)) {
            routes.emplace_back();
        } else {
            routes.back().push_back(found->second);
        }
    }
    if (routes.size() > 1) {
        routes.back().insert(routes.back().end(), routes.front().begin(), routes.front().end());
        routes.front().clear();
    }
    std::erase_if(routes, [](const auto& route) { return route.empty(); });
    return {routes};
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
