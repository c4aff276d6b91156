#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/formats/vrplib/vocabulary.hpp>
#include <hillwalk/models/car_renter/validate.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

class car_renter_reader {
public:
    car_renter_reader(const document& source, const read_options& options)
        : input_(source, options), file_(input_) {}

    HILLWALK_LAZY car_renter::instance read() {
        screen_entries();
        screen_options();
        cities_ = input_.whole_number(need("DIMENSION").value, "DIMENSION", 1, car_renter::most_cities);
        cars_ = input_.whole_number(need("CARS_NUMBER").value, "CARS_NUMBER", 1, car_renter::most_cars);
        locate(need("DIMENSION").place, [&] { car_renter::detail::validate_limits(cities_, cars_); });
        data_.name = file_.name().empty() ? stem_of(input_.source().name()) : file_.name();
        data_.quota = input_.options().quota;
        const bool explicit_costs = has_matrices();
        if (!explicit_costs || file_.find("NODE_COORD_SECTION") != nullptr) {
            read_points(need("NODE_COORD_SECTION"));
        }
        read_bonuses();
        const std::size_t each = explicit_costs ? cities_ * cities_ : cities_;
        word_stream legs = open_car_section("EDGE_WEIGHT_SECTION", each);
        word_stream fees = open_car_section("RETURN_RATE_SECTION", each);
        for (int car = 0; car < cars_; ++car) {
            expect_car(legs, car);
            expect_car(fees, car);
            data_.cars.push_back(explicit_costs ? matrix_car(legs, fees) : vector_car(legs, fees));
        }
        locate({}, [&] { car_renter::validate(data_); });
        return std::move(data_);
    }

private:
    template <class Check>
    void locate(std::string_view place, Check check) const {
        try {
            check();
        } catch (const invalid_instance& fault) {
            input_.fail(place, fault.what());
        }
    }

    HILLWALK_LAZY [[nodiscard]] const entry& need(std::string_view name) const {
        const entry* const found = file_.find(name);
        if (found == nullptr) {
            input_.fail({}, "the file has no " + std::string(name));
        }
        return *found;
    }

    void screen_options() const {
        const read_options& options = input_.options();
        const auto refuse_if = [&](bool given, const std::string& name) {
            if (given) {
                input_.fail(
                    {}, "--" + name + ", or '" + name +
                            "' in read_options, is for vehicle routing, and this is a car renter problem");
            }
        };
        refuse_if(options.rounding.has_value(), "rounding");
        refuse_if(options.objective != routing::objective::distance, "objective");
        refuse_if(options.vehicles.has_value(), "vehicles");
        refuse_if(options.capacity.has_value(), "capacity");
    }

    HILLWALK_LAZY void screen_entries() {
        if (const std::string type = file_.choice("TYPE");
            !type.empty() && !is_among(type, "CARS QCARS PCARS")) {
            input_.fail(need("TYPE").place,
                        "TYPE is " + excerpt(need("TYPE").value) + ", but a car renter file has TYPE : CaRS");
        }
        for (const entry& found : file_.entries()) {
            const std::string& name = found.name;
            if (is_among(name, "NAME TYPE COMMENT DIMENSION CARS_NUMBER EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT "
                               "NODE_COORD_SECTION EDGE_WEIGHT_SECTION RETURN_RATE_SECTION "
                               "BONUS_SATISFACTION_SECTION")) {
                continue;
            }
            if (found.is_section() && name != "DISPLAY_DATA_SECTION") {
                input_.fail(found.place, excerpt(name) + " is not supported in a car renter file");
            }
            if (found.is_section()) {
                input_.warn(found.place, "ignored the section '%'", {name});
            } else {
                review_unknown_key(input_, found);
            }
        }
    }

    HILLWALK_LAZY [[nodiscard]] bool has_matrices() const {
        const std::string type = file_.choice("EDGE_WEIGHT_TYPE");
        const std::string format = file_.choice("EDGE_WEIGHT_FORMAT");
        if (!type.empty() && !is_among(type, "EXPLICIT EUC_2D")) {
            input_.fail(need("EDGE_WEIGHT_TYPE").place,
                        "EDGE_WEIGHT_TYPE is " + excerpt(type) + ", and must be EXPLICIT or EUC_2D");
        }
        const bool matrices = type.empty() ? format != "VECTOR" : type == "EXPLICIT";
        const std::string expected = matrices ? "FULL_MATRIX" : "VECTOR";
        if (!format.empty() && format != expected) {
            input_.fail(need("EDGE_WEIGHT_FORMAT").place,
                        "EDGE_WEIGHT_FORMAT is " + excerpt(format) + ", and must be " + expected);
        }
        return matrices;
    }

    void expect_count(const entry& section, std::size_t found, std::size_t wanted,
                      const std::string& what) const {
        if (found != wanted) {
            input_.fail(section.place, section.name + " holds " + std::to_string(found) + " " + what +
                                           ", but the header promises " + std::to_string(wanted));
        }
    }

    // Cities count from 0 in file order, whatever the rows call them. Only rows that are numbered from 0 or
    // from 1 in order leave no doubt about which city the other sections mean.
    HILLWALK_LAZY void read_points(const entry& section) {
        expect_count(section, count_lines(section.value), cities_, "rows");
        std::string_view rest = section.value;
        bool has_bonus = false;
        int first_number = 0;
        for (int city = 0; city < cities_; ++city) {
            std::string_view row = take_line(rest);
            has_bonus = city == 0 ? count_words(row) > 3 : has_bonus;
            input_.expect_words(row, has_bonus ? 4 : 3, has_bonus ? "city, x, y, bonus" : "city, x, y");
            const int number = input_.whole_number(take_word(row), "a city's number", 0, cities_);
            first_number = city == 0 ? std::min(number, 1) : first_number;
            if (number != first_number + city) {
                input_.fail(row, "expected city " + std::to_string(first_number + city) +
                                     ", but found city " + std::to_string(number));
            }
            const double x = input_.coordinate(take_word(row));
            data_.display_points.push_back({x, input_.coordinate(take_word(row))});
            if (has_bonus) {
                data_.bonuses.push_back(amount(take_word(row), "a bonus"));
            }
        }
    }

    HILLWALK_LAZY void read_bonuses() {
        if (const entry* const section = file_.find("BONUS_SATISFACTION_SECTION")) {
            if (!data_.bonuses.empty()) {
                input_.fail(section->place, "the bonuses are given twice: here and beside the coordinates");
            }
            expect_count(*section, count_words(section->value), cities_, "values");
            word_stream words(section->value);
            data_.bonuses = amounts(words, "a bonus");
        }
    }

    HILLWALK_LAZY [[nodiscard]] word_stream open_car_section(std::string_view name, std::size_t each) const {
        const entry& section = need(name);
        expect_count(section, count_words(section.value), cars_ * (each + 1), "values");
        return word_stream(section.value);
    }

    HILLWALK_LAZY void expect_car(word_stream& words, int car) const {
        if (const std::string_view word = words.next(); amount(word, "a car's number") != car) {
            input_.fail(word, "expected car " + std::to_string(car) + ", but found " + excerpt(word));
        }
    }

    [[nodiscard]] double amount(std::string_view word, std::string_view what) const {
        return input_.number(word, what, 0, car_renter::largest_amount);
    }

    HILLWALK_LAZY std::vector<double> amounts(word_stream& words, std::string_view what) const {
        std::vector<double> values(cities_);
        std::generate(values.begin(), values.end(), [&] { return amount(words.next(), what); });
        return values;
    }

    HILLWALK_LAZY car_renter::car matrix_car(word_stream& legs, word_stream& fees) const {
        const auto leg = [&](int from, int to) {
            // The diagonal may hold any filler.
            return from == to ? 0 * input_.number(legs.next(), "a leg", -1e300, 1e300)
                              : amount(legs.next(), "a leg");
        };
        return {{cities_, leg}, {cities_, [&](int, int) { return amount(fees.next(), "a fee"); }}};
    }

    HILLWALK_LAZY car_renter::car vector_car(word_stream& legs, word_stream& fees) const {
        const std::vector<double> weights = amounts(legs, "a weight");
        const std::vector<double> rates = amounts(fees, "a return rate");
        const auto leg = [&](int from, int to) {
            const auto [low, high] = std::minmax(from, to);
            const double across = data_.display_points[from].x - data_.display_points[to].x;
            const double up = data_.display_points[from].y - data_.display_points[to].y;
            return from == to ? 0
                              : std::floor(std::sqrt((across * across) + (up * up))) +
                                    std::floor(((2 * weights[low]) + (3 * weights[high])) / 3);
        };
        const auto fee = [&](int from, int to) {
            return from == to ? 0 : (6 * rates[from]) + (2 * rates[to]);
        };
        return {{cities_, leg}, {cities_, fee}};
    }

    reader input_;
    tsplib_layout file_;
    car_renter::instance data_;
    int cities_ = 0;
    int cars_ = 0;
};

} // namespace detail

/// Reads a CaRS or QCaRS file of either form. Throws `read_error`, also for an option of vehicle routing.
HILLWALK_LAZY_PUBLIC car_renter::instance read_car_renter_instance(const document& source,
                                                                   const read_options& options = {}) {
    return detail::car_renter_reader(source, options).read();
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
