#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Car renter files: instances and solutions, read and written.

#include <hillwalk/io/car_renter_instance.hpp>
#include <hillwalk/models/qcars.hpp>

#include <array>
#include <charconv>
#include <concepts>
#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io {
namespace detail {

// The shortest digits that read back as the same number, with no exponent.
inline std::string exact_digits(double value) {
    std::array<char, 400> digits{};
    char* const first = digits.data();
    return {first, std::to_chars(first, first + digits.size(), value, std::chars_format::fixed).ptr};
}

inline std::string number_list(const std::vector<int>& numbers) {
    std::string text;
    for (const int number : numbers) {
        text += ' ' + std::to_string(number);
    }
    return text;
}

HILLWALK_LAZY std::string car_matrix_text(const car_renter::cost_matrix& costs, int cities,
                                          bool diagonal_counts) {
    std::string text;
    for (int from = 0; from < cities; ++from) {
        for (int to = 0; to < cities; ++to) {
            const bool given = costs.size() > 0 && (from != to || diagonal_counts);
            text += ' ' + exact_digits(given ? costs(from, to) : 0);
        }
        text += '\n';
    }
    return text;
}

} // namespace detail

/// What a car renter's solution file holds.
struct itinerary_file {
    car_renter::itinerary itinerary{}; ///< The tour. `car_renter::check` says whether it is a solution.
    std::optional<double> cost{};      ///< The cost that the file claims, if it states one.
};

/// Reads what `itinerary_text` writes. The lists may run over several lines. Whether they fit an instance is
/// for `car_renter::check` to say. Throws `read_error`.
HILLWALK_LAZY_PUBLIC itinerary_file read_itinerary(const document& source, const read_options& options = {}) {
    detail::reader input(source, options);
    itinerary_file found;
    std::vector<int>* list = nullptr;
    std::string_view rest = input.text();
    for (auto line = detail::take_line(rest); !line.empty(); line = detail::take_line(rest)) {
        if (detail::is_letter(line.front())) {
            const std::string_view whole = line;
            const std::string key = detail::upper_case(detail::take(line, line.find_first_of(" \t:")));
            detail::take(line, line.find_first_not_of(" \t:"));
            list = key == "CITIES" ? &found.itinerary.cities : nullptr;
            list = key == "CARS" ? &found.itinerary.cars : list;
            if (list != nullptr && !list->empty()) {
                input.fail(whole, key + " is given twice");
            } else if (key == "COST") {
                found.cost = input.number(line, "the cost", 0, 1e300);
            } else if (list == nullptr) {
                input.warn(whole, "ignored the line " + detail::excerpt(whole));
            }
        } else if (list == nullptr) {
            input.fail(line, "the row " + detail::excerpt(line) + " follows neither 'Cities:' nor 'Cars:'");
        }
        while (list != nullptr && !line.empty()) {
            if (std::ssize(*list) == 100 * car_renter::most_cities) {
                input.fail(line, "the list is far longer than any tour");
            }
            list->push_back(input.whole_number(detail::take_word(line),
                                               list == &found.itinerary.cars ? "a car" : "a city", 0,
                                               std::numeric_limits<int>::max()));
        }
    }
    if (found.itinerary.cities.empty()) {
        input.fail({}, "the file has no line such as 'Cities: 0 2 1'");
    }
    return found;
}

/// The text of a solution file: a line each for the cities, the cars and the cost.
inline std::string itinerary_text(const car_renter::itinerary& plan, double cost) {
    return "Cities:" + detail::number_list(plan.cities) + "\nCars:" + detail::number_list(plan.cars) +
           "\nCost: " + detail::exact_digits(cost) + "\n";
}

/// The text of an instance file, with full matrices. The format has no place for the quota. Throws
/// `invalid_instance` for bad data.
inline std::string car_renter_instance_text(const car_renter::instance& data) {
    car_renter::validate(data);
    const int cities = data.cities();
    std::string text = "NAME : " + printable(data.name) +
                       "\nTYPE : CaRS\nDIMENSION : " + std::to_string(cities) +
                       "\nCARS_NUMBER : " + std::to_string(data.cars.size()) +
                       "\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n";
    text += data.display_points.empty() ? "" : "NODE_COORD_SECTION\n";
    for (std::size_t city = 0; city < data.display_points.size(); ++city) {
        text += std::to_string(city) + " " + detail::exact_digits(data.display_points[city].x) + " " +
                detail::exact_digits(data.display_points[city].y) + "\n";
    }
    for (const bool fees : {false, true}) {
        text += fees ? "RETURN_RATE_SECTION\n" : "EDGE_WEIGHT_SECTION\n";
        for (std::size_t car = 0; car < data.cars.size(); ++car) {
            text += std::to_string(car) + "\n" +
                    detail::car_matrix_text(fees ? data.cars[car].fees : data.cars[car].legs, cities, fees);
        }
    }
    text += data.bonuses.empty() ? "" : "BONUS_SATISFACTION_SECTION\n";
    for (const double bonus : data.bonuses) {
        text += ' ' + detail::exact_digits(bonus) + "\n";
    }
    return text + "EOF\n";
}

} // namespace hillwalk::io

namespace hillwalk {

/// Reads a `.car` or `.pcar` file. Throws `io::read_error`.
template <std::derived_from<car_renter::network> Model>
Model read(const std::filesystem::path& path, const io::read_options& options = {}) {
    return Model(io::read_car_renter_instance(io::document::load(path), options));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
