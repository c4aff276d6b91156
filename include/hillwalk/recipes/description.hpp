#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/spelling.hpp>
#include <hillwalk/recipes/recipe.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::recipes {
namespace detail {

HILLWALK_LAZY std::string setting_text(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::digits10);
    text << value;
    return text.str();
}

} // namespace detail

/// A parameter of a recipe, with its value.
struct setting {
    hillwalk::parameter parameter; ///< The parameter's name, meaning and range.
    double value = 0;              ///< Its present value.
    bool is_whole = false;         ///< Whether it takes whole numbers only.

    /// The range in words, such as "from 0 to 100".
    HILLWALK_LAZY [[nodiscard]] std::string range() const {
        return "from " + detail::setting_text(parameter.low) +
               (std::isfinite(parameter.high) ? " to " + detail::setting_text(parameter.high) : " up");
    }
};

/// A recipe as plain data, for a menu or a configuration file.
struct description {
    std::string_view name;         ///< What the recipe is called, as in `--algorithm NAME`.
    std::string_view summary;      ///< What it does, in one line.
    std::vector<setting> settings; ///< Its parameters, with their present values.
    bool ends_itself = false;      ///< Whether it stops by its paper's rule, and so needs no time limit.

    /// Changes one setting. Throws `invalid_setting` for a parameter that the recipe lacks, or a value
    /// outside its range.
    HILLWALK_LAZY void set(std::string_view parameter_name, double value) {
        setting& changed = find(parameter_name);
        const bool is_int = value == std::floor(value) && std::abs(value) <= std::numeric_limits<int>::max();
        if (!std::isfinite(value) || value < changed.parameter.low || value > changed.parameter.high ||
            (changed.is_whole && !is_int)) {
            refuse(changed, detail::setting_text(value));
        }
        changed.value = value;
    }

    /// The same from a text such as "removed=20", in which the decimal mark is a point under any locale.
    HILLWALK_LAZY void set(std::string_view assignment) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string_view::npos) {
            throw invalid_setting("a setting is written NAME=VALUE, not '" + std::string(assignment) + "'.");
        }
        const std::string_view left = assignment.substr(0, equals);
        const std::string_view parameter_name = left.substr(0, left.find_last_not_of(' ') + 1);
        std::istringstream right(std::string(assignment.substr(equals + 1)));
        right.imbue(std::locale::classic());
        double value = 0;
        if (char more = 0; !(right >> value) || right >> more) {
            refuse(find(parameter_name), '\'' + right.str() + '\'');
        }
        set(parameter_name, value);
    }

private:
    HILLWALK_LAZY setting& find(std::string_view parameter_name) {
        std::vector<std::string_view> names;
        for (setting& each : settings) {
            if (each.parameter.name == parameter_name) {
                return each;
            }
            names.push_back(each.parameter.name);
        }
        throw invalid_setting('\'' + std::string(name) + "' has no parameter '" +
                              std::string(parameter_name) + "'" + offer_names(parameter_name, names));
    }

    HILLWALK_LAZY [[noreturn]] static void refuse(const setting& changed, const std::string& value) {
        throw invalid_setting(std::string(changed.parameter.name) + " must be a " +
                              (changed.is_whole ? "whole number " : "number ") + changed.range() + ", not " +
                              value + ".");
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
