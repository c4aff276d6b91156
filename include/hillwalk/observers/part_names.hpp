#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/events.hpp>

#include <boost/core/demangle.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <typeinfo>
#include <utility>
#include <vector>

// Names are made from the text of a part's type, so a program that shows none compiles nothing for them.
namespace hillwalk {
namespace detail {

// Splits at each `separator` that no brackets enclose.
inline std::vector<std::string_view> split_outside_brackets(std::string_view text,
                                                            std::string_view separator) {
    std::vector<std::string_view> pieces;
    std::size_t begin = 0;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        depth += std::string_view("<({").find(text[at]) != std::string_view::npos ? 1 : 0;
        depth -= std::string_view(">)}").find(text[at]) != std::string_view::npos ? 1 : 0;
        if (depth == 0 && at >= begin && text.substr(at).starts_with(separator)) {
            pieces.push_back(text.substr(begin, at - begin));
            begin = at + separator.size();
        }
    }
    pieces.push_back(text.substr(begin));
    return pieces;
}

// A type's text, taken apart.
struct spelled_type {
    explicit spelled_type(std::string_view text) {
        text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ')));
        whole = text.substr(0, text.find_last_not_of(' ') + 1);
        const std::string_view last = split_outside_brackets(whole, "::").back();
        name = last.substr(0, last.find_first_of("<["));
        if (const std::size_t open = last.find('<'); last.ends_with('>') && open < last.size() - 2) {
            arguments = split_outside_brackets(last.substr(open + 1, last.size() - open - 2), ",");
        }
    }

    [[nodiscard]] bool is_library() const { return whole.starts_with("hillwalk::"); }
    [[nodiscard]] bool is_one_of(std::initializer_list<std::string_view> names) const {
        return std::find(names.begin(), names.end(), name) != names.end();
    }

    std::string_view whole;
    std::string_view name;
    std::vector<std::string_view> arguments;
};

// Arguments that do not tell one search from another: defaults, stop rules, and the types of the problem.
inline bool says_nothing(const spelled_type& type) {
    if (!type.is_library()) {
        return type.is_one_of({"true", "false", "int", "long", "double", "void"}) ||
               (type.whole.starts_with("std::") && type.name != "variant");
    }
    return type.name.starts_with("no_") ||
           type.is_one_of({"first_improvement", "keep_penalty", "uniform_bias", "by_count", "drawn_alpha",
                           "budget_share", "iterations", "idle_iterations", "evaluations", "time_limit",
                           "joined_rules", "declared", "black_box", "model", "run_context"});
}

inline std::string textbook_name(const spelled_type& type) {
    if (type.name == "exchange_shape" && type.arguments.size() == 2) {
        const std::string moved(spelled_type(type.arguments[0]).name);
        const std::string displaced(spelled_type(type.arguments[1]).name);
        if (moved == "1" && (displaced == "0" || displaced == "1")) {
            return displaced == "0" ? "relocate" : "swap";
        }
        return (displaced == "0" ? "shift(" : "swap(") + moved + ", " + displaced + ')';
    }
    // Each word or run of words that a textbook spells otherwise. The longer of two comes first.
    constexpr std::pair<std::string_view, std::string_view> spellings[]{
        {" two opt star ", " 2-opt* "},
        {" two opt ", " 2-opt "},
        {" three opt ", " 3-opt "},
        {" or opt ", " Or-opt "},
        {" swap star ", " SWAP* "},
        {" lin kernighan ", " Lin-Kernighan "},
        {" grasp ", " GRASP "},
        {" ils ", " ILS "},
        {" vns ", " VNS "},
        {" vnd ", " VND "},
        {" lns ", " LNS "},
        {" ggvns ", " GGVNS "},
        {" neh ", " NEH "},
        {" tabu ", " tabu search "},
        {" metropolis ", " Metropolis "},
        {" solomon ", " Solomon's "},
        {" k fit ", " k-fit "},
        {" multi start ", " multi-start "},
        {" cross shake ", " cross-exchange "},
        {" any search ", " search chosen at run time "},
        {" weighting ", " constraint weighting "},
        {" shape ", " "}};
    std::string words = ' ' + std::string(type.name) + ' ';
    std::replace(words.begin(), words.end(), '_', ' ');
    for (const auto& [plain, usual] : spellings) {
        if (const std::size_t at = words.find(plain); at != std::string::npos && words != " shape ") {
            words.replace(at, plain.size(), usual);
        }
    }
    return words.substr(1, words.size() - 2);
}

inline constexpr int levels_of_a_search = 4;

// `depth` is how many levels of arguments are still to be shown.
inline std::string name_in_words(const spelled_type& type, own_names names, int depth) {
    const auto is_this = [&](const std::type_info& other) {
        return boost::core::demangle(other.name()) == type.whole;
    };
    if (const std::string_view own = names != nullptr ? names(is_this) : ""; !own.empty()) {
        return std::string(own);
    }
    if (type.name.find_first_of("{$'") != std::string_view::npos) {
        return "lambda";
    }
    // These wrappers change how a part is run, and not what it is.
    if (type.is_library() && !type.arguments.empty() &&
        type.is_one_of({"granular", "chosen_search", "logged", "focused", "copy_and_evaluate"})) {
        return name_in_words(spelled_type(type.arguments.front()), names, depth);
    }
    std::string name = type.is_library() ? textbook_name(type) : std::string(type.name);
    if (type.whole.starts_with("std::") && type.name == "variant") {
        name = "one of";
    }
    std::string inside;
    if (depth > 0 && !(type.is_library() && type.is_one_of({"exchange_shape", "any_search"}))) {
        for (const std::string_view text : type.arguments) {
            if (const spelled_type argument(text); !says_nothing(argument)) {
                inside += (inside.empty() ? "" : ", ") + name_in_words(argument, names, depth - 1);
            }
        }
    }
    return inside.empty() ? name : name + " (" + inside + ')';
}

inline std::string name_in_words(const std::type_info& type, own_names names, int depth) {
    return name_in_words(spelled_type(boost::core::demangle(type.name())), names, depth);
}

} // namespace detail

/// The name of an operator, such as "2-opt" or "random moves (relocate)". A part of yours has the name of its
/// type, unless it is a `named_part`.
inline std::string part_name(const operator_used& event) {
    return detail::name_in_words(event.type, event.own_names, 2);
}

/// The same for any part or search, with more of the parts that it is made of.
template <part Part>
std::string part_name(const Part& /*part*/) {
    return detail::name_in_words(typeid(Part), detail::own_names_of<Part>, detail::levels_of_a_search);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
