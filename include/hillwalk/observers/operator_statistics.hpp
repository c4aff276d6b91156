#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/events.hpp>
#include <hillwalk/observers/detail/text.hpp>

#include <boost/core/demangle.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <typeindex>
#include <vector>

namespace hillwalk {

/// An observer that shows which operators pay: it counts each one's calls, gains and time. Operators are told
/// apart by their types. Timing a call reads the clock twice, which slows a search whose steps are short.
class operator_statistics {
public:
    /// The figures of one operator.
    struct row {
        std::string name;              ///< The name of its C++ type.
        std::int64_t calls = 0;        ///< How often it was used.
        std::int64_t improvements = 0; ///< The calls after which the cost was lower.
        double gain = 0;               ///< How far the cost fell in all. Infinite changes are left out.
        double seconds = 0;            ///< The time that all calls took.
    };

    /// Hears of one use of an operator, and adds it to that one's row.
    void operator()(const operator_used& event) {
        const auto index =
            static_cast<std::size_t>(std::ranges::find(types_, std::type_index(event.type)) - types_.begin());
        if (index == types_.size()) {
            types_.emplace_back(event.type);
            rows_.push_back({.name = short_name(boost::core::demangle(event.type.name()))});
        }
        row& used = rows_[index];
        ++used.calls;
        used.improvements += event.gain > 0 ? 1 : 0;
        used.gain += std::isfinite(event.gain) ? event.gain : 0;
        used.seconds += event.seconds;
    }

    /// A row for each operator, in the order of first use.
    [[nodiscard]] const std::vector<row>& rows() const { return rows_; }
    /// The rows as text in aligned columns.
    [[nodiscard]] std::string table() const { return detail::aligned_text(cells(), 1); }
    /// The rows as comma-separated values, with a header line.
    [[nodiscard]] std::string csv() const { return detail::comma_separated(cells()); }

private:
    static std::string short_name(std::string name) {
        for (const std::string_view scope : {"hillwalk::", "(anonymous namespace)::"}) {
            for (auto at = name.find(scope); at != std::string::npos; at = name.find(scope, at)) {
                name.erase(at, scope.size());
            }
        }
        return name;
    }

    [[nodiscard]] detail::text_rows cells() const {
        detail::text_rows cells{{"operator", "calls", "improvements", "gain", "seconds"}};
        for (const row& used : rows_) {
            cells.push_back({used.name, std::to_string(used.calls), std::to_string(used.improvements),
                             detail::rounded_text(used.gain, 9), detail::rounded_text(used.seconds, 3)});
        }
        return cells;
    }

    std::vector<std::type_index> types_;
    std::vector<row> rows_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
