#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <ostream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::testing {

/// The hooks of one of the user's types: the optional members that the library will call.
struct type_hooks {
    std::string type{};                 ///< The type's name.
    std::vector<std::string> members{}; ///< The names of its hooks.
};

/// What a check found. It converts to true if nothing failed, and prints itself.
struct report {
    std::string property{};  ///< The first property that failed, such as "delta". Empty if none did.
    std::string details{};   ///< Where it failed and with which values, one fact on each line.
    std::int64_t checks = 0; ///< How many checks were made.
    /// Each property that was checked, and how often.
    std::vector<std::pair<std::string, std::int64_t>> tried{};
    bool out_of_time = false; ///< Whether the time ended before the walks did.
    /// Each of the user's types that was checked, with its hooks.
    std::vector<type_hooks> hooks{};
    /// A sentence for each member that is nearly a hook, and that the library passes over: it has other
    /// arguments, lacks `const`, or is misspelled.
    std::vector<std::string> near_misses{};

    explicit operator bool() const { return property.empty(); }

    /// Counts one check. If it is the first to fail, `explain()` gives the details. Says whether all is well.
    template <std::invocable Explain>
    bool expect(bool holds, const char* name, Explain explain) {
        ++checks;
        const auto listed =
            std::find_if(tried.begin(), tried.end(), [&](const auto& each) { return each.first == name; });
        ++(listed != tried.end() ? *listed : tried.emplace_back(name, 0)).second;
        if (!holds && property.empty()) {
            property = name;
            details = explain();
        }
        return property.empty();
    }

    friend std::ostream& operator<<(std::ostream& out, const report& found) {
        if (found) {
            found.write_passed(out);
        } else {
            out << "failed: " << found.property << '\n' << found.details << '\n';
        }
        for (const std::string& miss : found.near_misses) {
            out << "nearly a hook: " << miss << '\n';
        }
        return out;
    }

private:
    void write_passed(std::ostream& out) const {
        out << "passed " << checks << " checks\n";
        const char* separator = "tried: ";
        for (const auto& [name, count] : tried) {
            out << std::exchange(separator, ", ") << name << " (" << count << ')';
        }
        out << (tried.empty() ? "" : "\n") << (out_of_time ? "the time ended before the walks did\n" : "");
        for (const auto& [type, members] : hooks) {
            out << "hooks of " << type << (members.empty() ? ": none" : "");
            separator = ": ";
            for (const std::string& name : members) {
                out << std::exchange(separator, ", ") << name;
            }
            out << '\n';
        }
    }
};

namespace detail {

// Writes what it can of a value: by its `<<`, as a cost, or as the alternative of a variant.
template <class Value>
void write(std::ostream& out, const Value& value) {
    if constexpr (requires { out << value; }) {
        out << value;
    } else if constexpr (cost_like<Value> && requires { value.value; }) {
        write(out, value.value);
    } else if constexpr (requires { value.first, value.second; }) {
        write(out << '(', value.first);
        write(out << ", ", value.second);
        out << ')';
    } else if constexpr (requires { value.valueless_by_exception(); }) {
        visit([&](const auto& held) { write(out, held); }, value);
    } else if constexpr (requires { value.begin() != value.end(); }) {
        const char* separator = "";
        for (const auto& element : value) {
            write(out << std::exchange(separator, " "), element);
        }
    } else {
        out << "(give its type an operator<< to see it)";
    }
}

// Joins text, numbers, costs, moves and solutions, for the details of a report.
template <std::destructible... Values>
std::string text(const Values&... values) {
    std::ostringstream out;
    out.precision(std::numeric_limits<double>::digits10);
    (detail::write(out, values), ...);
    return out.str();
}

} // namespace detail

} // namespace hillwalk::testing

#include <hillwalk/core/detail/restore_macros.inc>
