#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/options.hpp>
#include <hillwalk/routing/instance.hpp>

#include <string>
#include <vector>

namespace hillwalk::io {

/// A column of the user's own, which a plan carries along.
struct carried_column {
    std::string title{};              ///< As the user wrote it.
    std::vector<std::string> cells{}; ///< One for each node, or for each vehicle type.
};

/// How a table is spelled, so that the spreadsheet that saved the input opens the plan too.
struct table_style {
    char separator = ',';                                ///< What stands between the cells.
    io::decimal_mark decimal_mark = decimal_mark::point; ///< What stands before the decimals.
    bool has_byte_order_mark = false;                    ///< Without one, some spreadsheets garble accents.
};

/// A routing instance, with what it takes to give its plan in the user's own terms. All but the `data` may be
/// left empty.
struct planning_problem {
    routing::instance data{};              ///< What a model is built from.
    std::vector<carried_column> columns{}; ///< Names, addresses, notes and the like.
    std::vector<routing::point> degrees{}; ///< Each node's latitude and longitude.
    std::vector<std::string> load_names{}; ///< What each kind of load is called, such as "weight (kg)".
    std::string distance_unit{};           ///< Such as "km". Empty if nothing says.
    std::string duration_unit{};           ///< Such as "min". Empty if nothing says.
    std::vector<std::string> understood{}; ///< A few lines that say how the tables were read.
    std::vector<carried_column> vehicle_columns{}; ///< Those of the fleet: drivers, plates and the like.
    table_style style{};                           ///< How `plan_csv` spells the plan.
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
