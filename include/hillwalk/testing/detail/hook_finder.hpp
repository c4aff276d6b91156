#pragma once

#include <hillwalk/testing/detail/hook_names.hpp>
#include <hillwalk/testing/report.hpp>

#include <boost/core/demangle.hpp>

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <typeinfo>
#include <vector>

namespace hillwalk::testing::detail {

// Enters the hooks of one type in a report, and those that are nearly right. The library's own types are left
// out, and so is a type that the report has already.
class hook_finder {
public:
    hook_finder(const std::type_info& type, report& found)
        : type_(boost::core::demangle(type.name())), found_(found) {
        constexpr std::string_view anonymous = "(anonymous namespace)::";
        for (auto at = type_.find(anonymous); at != std::string::npos; at = type_.find(anonymous)) {
            type_.erase(at, anonymous.size());
        }
        wanted_ = !type_.starts_with("hillwalk::") &&
                  std::none_of(found.hooks.begin(), found.hooks.end(),
                               [&](const type_hooks& listed) { return listed.type == type_; });
        if (wanted_) {
            found.hooks.push_back({type_});
        }
    }

    // The type has a concept's `members`, or some of them, or none. `besides` is what else the concept asks.
    void look(std::string_view concept_name, bool holds, std::initializer_list<member> members,
              std::string_view besides = {}) {
        if (!wanted_) {
            return;
        }
        const auto misses_before = found_.near_misses.size();
        for (const member& each : members) {
            if (each.usable && !each.usable_on_const && each.signature.ends_with(" const")) {
                note(each.name, "is not const", concept_name, each.signature);
            } else if (holds && each.usable) {
                found_.hooks.back().members.emplace_back(each.name);
            } else if (!holds && !each.usable && each.named) {
                note(each.name,
                     is_flag(each) ? "is no public constant" : "takes other arguments, or is not public",
                     concept_name, each.signature);
            } else if (!holds && !each.usable && !each.misspelled.empty()) {
                note(each.misspelled, "may be misspelled", concept_name, each.signature);
            }
        }
        if (!holds && found_.near_misses.size() == misses_before) {
            explain_usable(concept_name, members, besides);
        }
    }

    // The concept is not asked, because that is a compile error if the flag is no constant.
    void look_at_flag(std::string_view concept_name, const member& flag) {
        look(concept_name, flag.usable && flag.value == flag.signature.ends_with("true"), {flag});
    }

    // For a hook that is a data member, whose name a type may well use for something else.
    void list(bool holds, std::string_view name) {
        if (wanted_ && holds) {
            found_.hooks.back().members.emplace_back(name);
        }
    }

private:
    static bool is_flag(const member& each) { return each.signature.starts_with("static constexpr"); }

    // A function takes the right arguments, and yet the concept does not hold. A flag may just be turned off.
    void explain_usable(std::string_view concept_name, std::initializer_list<member> members,
                        std::string_view besides) {
        const auto* const present = std::find_if(
            members.begin(), members.end(), [](const member& each) { return each.usable && !is_flag(each); });
        if (present == members.end()) {
            return;
        }
        const bool complete =
            std::all_of(members.begin(), members.end(), [](const member& each) { return each.usable; });
        std::string needed;
        for (const member& each : members) {
            if (complete || !each.usable) {
                needed.append(needed.empty() ? "" : "' and '").append(each.signature);
            }
        }
        if (!complete) {
            note(present->name, "is not enough", concept_name, needed);
        } else if (besides.empty()) {
            note(present->name,
                 members.size() > 1 ? "or a member that goes with it returns another type"
                                    : "returns another type",
                 concept_name, needed);
        } else {
            note(present->name, "returns another type, or is not enough", concept_name, needed);
            found_.near_misses.back().append(", and ").append(besides);
        }
    }

    void note(std::string_view name, std::string_view fault, std::string_view concept_name,
              std::string_view needed) {
        found_.near_misses.push_back(
            text(type_, "::", name, ' ', fault, ": ", concept_name, " needs '", needed, '\''));
    }

    std::string type_;
    report& found_;
    bool wanted_;
};

} // namespace hillwalk::testing::detail
