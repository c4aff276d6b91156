#pragma once

#include <hillwalk/core/detail/sentence.hpp>
#include <hillwalk/io/detail/numbers.hpp>
#include <hillwalk/io/detail/words.hpp>
#include <hillwalk/io/document.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

using hillwalk::figure;
using hillwalk::detail::fillings;
using hillwalk::detail::sentence;

/// What every format needs: numbers, and messages that name the file and the line. A `place` is a view into
/// the document's text; any other view stands for the file as a whole. A message is a pattern in which each %
/// stands for one of the `blanks`, because that compiles much faster than a sum of strings.
class reader {
public:
    /// The numbers of a table are no words of lines, so its reader settles the decimal mark by itself.
    HILLWALK_NOINLINE reader(const document& source, const read_options& options, bool is_table = false)
        : source_(&source), options_(&options) {
        if (is_table || text().find(',') == std::string_view::npos) {
            return;
        }
        decimal_evidence evidence;
        for (std::string_view rest = text(); !rest.empty();) {
            std::string_view line = take_line(rest);
            // Names and comments are prose, and may spell numbers their own way.
            for (const bool is_data = starts_with_value(line); is_data && !line.empty();) {
                evidence.note(take_word(line));
            }
        }
        settle_decimal_mark(evidence, true);
    }

    [[nodiscard]] const document& source() const { return *source_; }
    [[nodiscard]] std::string_view text() const { return source_->text(); }
    [[nodiscard]] const read_options& options() const { return *options_; }

    /// Says how to read a number such as 1.234, where only the rest of the file can tell.
    void settle_decimal_mark(decimal_evidence evidence, bool point_is_usual) {
        certain_ = {.point = !evidence.comma && (evidence.point || point_is_usual),
                    .comma = evidence.comma && !evidence.point};
    }

    /// Whether the options, or else the file's numbers, show that its decimal mark is a comma.
    [[nodiscard]] bool decimal_comma() const {
        return options_->decimal_mark ? options_->decimal_mark == decimal_mark::comma : certain_.comma;
    }

    [[noreturn]] void fail(std::string_view place, const char* pattern, fillings blanks = {}) const {
        throw read_error(located(place, pattern, blanks), line_of(place));
    }
    [[noreturn]] void fail(std::string_view place, const std::string& cause) const {
        fail(place, "%", {cause});
    }

    /// Is for what changes no result. A doubt about the problem is a reason to `fail`.
    void warn(std::string_view place, const char* pattern, fillings blanks = {}) {
        constexpr int most_warnings = 20;
        if (options_->warn && warnings_ <= most_warnings) {
            options_->warn(warnings_++ < most_warnings ? located(place, pattern, blanks)
                                                       : located({}, "further warnings are left out", {}));
        }
    }
    void warn(std::string_view place, const std::string& message) { warn(place, "%", {message}); }

    /// A number from `low` to `high`. `what` completes "... must be a number".
    [[nodiscard]] HILLWALK_NOINLINE double number(std::string_view word, std::string_view what,
                                                  double low = 0,
                                                  double high = routing::detail::largest_amount) const {
        const std::optional<double> value = parse(word, what);
        if (!value || *value < low || *value > high) {
            refuse(word, what, "% is %, and must be a number from % to %", low, high);
        }
        return *value;
    }

    [[nodiscard]] HILLWALK_NOINLINE int whole_number(std::string_view word, std::string_view what, int low,
                                                     int high) const {
        const double value = number(word, what, low, high);
        if (value != std::floor(value)) {
            refuse(word, what, "% is %, and must be a whole number");
        }
        return static_cast<int>(value);
    }

    [[nodiscard]] double coordinate(std::string_view word) const {
        constexpr double largest = routing::distance_table::largest_value;
        return number(word, "a coordinate", -largest, largest);
    }

    /// An entry of a matrix. Programs write infinity, or their largest integer, where there is no arc.
    [[nodiscard]] HILLWALK_NOINLINE double distance(std::string_view word) const {
        constexpr double largest = routing::distance_table::largest_value;
        const double value =
            is_infinity(word) ? routing::missing_arc : parse(word, "a distance").value_or(-1);
        if (value == INT32_MAX || value >= static_cast<double>(INT64_MAX)) {
            return routing::missing_arc;
        }
        if (value < 0 || value > largest) {
            refuse(word, "a distance", "% is %, and must be a number from % to %, or 'inf' for a missing arc",
                   0, largest);
        }
        return value;
    }

    /// A capacity or the end of a window. Past the largest amount, it stands for "none".
    [[nodiscard]] HILLWALK_NOINLINE double upper_limit(std::string_view word, std::string_view what) const {
        const std::optional<double> value = parse(word, what);
        const bool is_huge = value && std::isfinite(*value) && *value > routing::detail::largest_amount;
        return is_huge ? routing::unlimited : number(word, what);
    }

    /// Fails unless `line` has `count` words. `layout` names them.
    void expect_words(std::string_view line, std::size_t count, const char* layout) const {
        if (const std::size_t found = count_words(line); found != count) {
            fail(line, "expected % values (%), but found % in %", {count, layout, found, excerpt(line)});
        }
    }

private:
    /// The large bounds are powers of ten, which read better as such.
    static std::string bound(double value) {
        const double size = std::abs(value);
        const bool is_power = size >= 1e10 && size == std::pow(10, std::round(std::log10(size)));
        return is_power ? sentence(value < 0 ? "-1e%" : "1e%", {std::round(std::log10(size))})
                        : figure(value);
    }

    /// The blanks of `pattern` are `what`, the `word`, and two numbers.
    [[noreturn]] void refuse(std::string_view word, std::string_view what, const char* pattern,
                             double first = 0, double second = 0) const {
        const std::string quoted = excerpt(word);
        fail(word, pattern,
             {std::string(what), word.empty() ? "missing" : quoted.c_str(), bound(first), bound(second)});
    }

    [[nodiscard]] HILLWALK_NOINLINE std::optional<double> parse(std::string_view word,
                                                                std::string_view what) const {
        if (options_->decimal_mark) {
            return parse_number(word, *options_->decimal_mark == decimal_mark::point ? '.' : ',');
        }
        const bool has_comma = word.find(',') != std::string_view::npos;
        const auto with_point = parse_number(word, '.');
        if (with_point && !has_comma && certain_.point) {
            return with_point;
        }
        const auto with_comma = parse_number(word, ',');
        if (!with_point || !with_comma || *with_point == *with_comma) {
            return with_point ? with_point : with_comma;
        }
        if (has_comma && certain_.comma) {
            return with_comma;
        }
        refuse(word, what,
               "% is %, which may mean % or %; say whether the decimal mark is a point or a comma "
               "(--decimal-mark)",
               *with_point, *with_comma);
    }

    [[nodiscard]] int line_of(std::string_view place) const {
        const std::less<> before;
        const char* const start = text().data();
        if (before(place.data(), start) || before(start + text().size(), place.data())) {
            return 0;
        }
        return 1 + static_cast<int>(std::count(start, place.data(), '\n'));
    }

    [[nodiscard]] std::string located(std::string_view place, const char* pattern, fillings blanks) const {
        const int line = line_of(place);
        std::string message = sentence(line > 0 ? "%:%: " : "%: ", {source_->name(), line});
        message += sentence(pattern, blanks);
        return message;
    }

    const document* source_;
    const read_options* options_;
    decimal_evidence certain_{.point = true};
    int warnings_ = 0;
};

} // namespace hillwalk::io::detail
