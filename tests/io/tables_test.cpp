// A planner's tables: what is read without a flag, what is refused, and that each piece of advice works.

#include "support/catch.hpp"

#include <hillwalk/io/plan.hpp>
#include <hillwalk/io/tables.hpp>

#include <algorithm>
#include <cstddef>
#include <iomanip>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace io = hillwalk::io;
namespace routing = hillwalk::routing;
using Catch::Matchers::ContainsSubstring;
using routing::time_window;
using routing::unlimited;
using strings = std::vector<std::string>;
using amounts = std::vector<double>;

namespace {

/// The tables, and the flags as they are typed for the program.
struct input {
    std::string stops{};
    std::string flags{};
    std::string fleet{};
};

/// A depot and the stops a and b, with further columns.
std::string table(const std::string& titles, const std::string& depot, const std::string& a,
                  const std::string& b) {
    return "id,x,y," + titles + "\ndepot,0,0," + depot + "\na,30,0," + a + "\nb,0,40," + b + "\n";
}

const std::string places = "id,x,y\ndepot,0,0\na,30,0\nb,0,40\n";

io::planning_problem problem_of(const input& tables, std::string* warnings = nullptr) {
    io::table_options given;
    io::read_options options{.warn = [&](const std::string& doubt) {
        REQUIRE(warnings != nullptr);
        *warnings += doubt;
    }};
    if (!tables.fleet.empty()) {
        given.fleet = io::document("fleet", tables.fleet);
    }
    std::istringstream words(tables.flags);
    for (std::string flag, value; words >> flag >> std::quoted(value);) {
        const std::size_t mark = value.rfind('=');
        if (flag == "--column") {
            given.columns.push_back({value.substr(0, mark), value.substr(mark + 1)});
        } else if (flag == "--capacity" && mark != std::string::npos) {
            given.capacities.push_back({value.substr(0, mark), std::stod(value.substr(mark + 1))});
        } else if (flag == "--capacity") {
            options.capacity = std::stod(value);
        } else if (flag == "--depot") {
            given.depots.push_back(value);
        } else if (flag == "--speed") {
            given.speed = std::stod(value);
        } else {
            REQUIRE(flag == "--distance-unit");
            given.distance_unit = value;
        }
    }
    return io::read_tables({"stops", tables.stops}, given, options);
}

/// Without a warning.
routing::instance read(const input& tables) {
    CAPTURE(tables.stops, tables.flags, tables.fleet);
    return problem_of(tables).data;
}

std::string refusal(const input& tables, const std::string& cause) {
    CAPTURE(tables.stops, tables.flags, tables.fleet);
    try {
        std::string warnings;
        problem_of(tables, &warnings);
    } catch (const io::read_error& error) {
        CHECK_THAT(error.what(), ContainsSubstring(cause));
        return error.what();
    }
    FAIL("it was read");
    return {};
}

/// Expects a refusal, and reads again with the flags that its message has after `lead`. A LOAD is 1000.
routing::instance follow(input tables, const std::string& cause, const std::string& lead = "") {
    const std::string message = refusal(tables, cause);
    CAPTURE(message);
    const std::size_t start = message.find(lead + " --");
    REQUIRE(start != std::string::npos);
    std::istringstream words(message.substr(start + lead.size()));
    for (std::string flag, value; words >> flag && flag.starts_with("--") && words >> std::quoted(value);) {
        const bool is_last = value.ends_with(',') || value.ends_with(';');
        value.resize(value.size() - (is_last ? 1 : 0));
        value = value.ends_with("LOAD") ? value.substr(0, value.size() - 4) + "1000" : value;
        tables.flags += ' ' + flag + " \"" + value + '"';
        if (is_last) {
            break;
        }
    }
    std::string warnings;
    return problem_of(tables, &warnings).data;
}

strings depots_of(const routing::instance& data) {
    strings ids;
    for (int node = 0; node < data.distances.size(); ++node) {
        if (data.is_depot(node)) {
            ids.push_back(data.ids[node]);
        }
    }
    return ids;
}

/// In minutes, from hours.
time_window hours(double earliest, double latest) {
    return {60 * earliest, 60 * latest};
}

/// What the manual puts in backticks in the row that starts with `start`, below `heading`.
std::set<std::string> documented(const std::string& heading, const std::string& start) {
    static const std::string page(io::document::load("docs/titles.md").text());
    const std::size_t row = page.find("\n| " + start + " |", page.find("## " + heading));
    REQUIRE(row != std::string::npos);
    const std::size_t first = row + start.size() + 4;
    std::istringstream cell(page.substr(first, page.find('\n', first) - first));
    std::set<std::string> items;
    for (std::string item; std::getline(cell, item, '`') && std::getline(cell, item, '`');) {
        items.insert(item);
    }
    return items;
}

std::set<std::string> listed(std::string_view list, const char* separator) {
    const strings items = io::detail::items_of(io::detail::lower_case(std::string(list)), separator);
    return {items.begin(), items.end()};
}

} // namespace

TEST_CASE("the manual lists exactly the titles and words that count") {
    using namespace io::detail;
    for (const subject rows : {subject::stops, subject::vehicles}) {
        for (const meaning_entry& each : meanings_of(rows)) {
            const std::string name(each.name);
            const auto titles = listed(std::string(each.titles) + ',' + std::string(each.more_titles), ",");
            CAPTURE(name);
            if (!titles.empty()) {
                CHECK(documented(rows == subject::stops ? "The stops" : "The fleet",
                                 each.meaning == meaning::unsupported ? name : '`' + name + '`') == titles);
            }
            for (const std::string& title : titles) {
                CAPTURE(title);
                // A fleet's "Start" is a time if its cells are.
                const meaning found = read_title(title, rows).meaning;
                CHECK((found == each.meaning ||
                       (each.content == content::time_of_day && rows == subject::vehicles &&
                        (found == meaning::start || found == meaning::end || title == "van"))));
            }
        }
    }
    for (const auto& [row, words] : {std::pair{"Any title", filler_words},
                                     {"A title of the fleet", fleet_filler_words},
                                     {"A time", time_filler_words},
                                     {"A load", load_filler_words},
                                     {"A kind of load, in front", number_words},
                                     {"`demand`", demand_words},
                                     {"`pickup`", pickup_words},
                                     {"`capacity`", capacity_words},
                                     {"`capacity` for weight", payload_words},
                                     {"A constraint", constraint_words},
                                     {"A depot", depot_words},
                                     {"A depot, in the first row", base_words},
                                     {"A title of mere places", place_titles},
                                     {"A status that is ready", ready_words},
                                     {"A row that is withdrawn", withdrawn_words},
                                     {"Beside \"depot\"", depot_filler_words}}) {
        CHECK(documented("Filler words", row) == listed(words, " "));
    }
    for (const std::string_view kind : load_kinds) {
        CHECK(documented("Loads", lower_case(std::string(first_word(kind)))) == listed(kind, " "));
    }
}

TEST_CASE("ordinary titles need no flag") {
    for (const char* titles :
         {"Start Time,End Time", "earliestArrival,latestArrival", "TW from,TW to", "Von,Bis", "Début,Fin",
          "Delivery window start,Delivery window end", "Hora inicio,Hora fin", "tw_min,tw_max",
          "Venstertijd van,Venstertijd tot", "Open 1,Close 1", "Ready time (hh:mm),Due time (hh:mm)",
          "\"Opening\ntime\",CLOSING_TIME"}) {
        CHECK(read({table(titles, ",", "08:00,09:30", ","), "--speed 60"}).window(1) == hours(8, 9.5));
    }
    for (const char* title :
         {"Weight (kg)", "weight_kg", "Gewicht in kg", "Volume m³", "No. of pallets", "Pallet qty", "Qty",
          "Poids", "Order size (l)", "Delivery weight [lb]", "Demand (pallets)", "Cu Ft", "kg"}) {
        CHECK(read({table(title, "", "6", ""), "--capacity 10"}).demands == amounts{0, 6, 0});
    }
    for (const char* title : {"Cost per km", "Cost (€/km)", "Rate per km (EUR)", "km rate"}) {
        CHECK(read({places, "--distance-unit m", std::string(title) + "\n2000"}).fleet[0].distance_cost == 2);
    }
    for (const char* title : {"Cost per hour", "Hourly rate", "Rate (£/h)", "Cost per hour (EUR)"}) {
        CHECK(read({places, "--speed 60", std::string(title) + "\n30"}).fleet[0].time_cost == 0.5);
    }
    const auto notes = problem_of(
        {table("Zip,Phone,Order date,Invoice no,Gate,Spare", ",,,", "01067,555,2026-05-04,7,Back", "")});
    CHECK(notes.columns.size() == 8);
    CHECK(read({"Deliver to,x,y\nYard,0,0\nAnn,1,0"}).ids == strings{"Yard", "Ann"});
}

TEST_CASE("the advice for one time in a column of windows keeps that time") {
    const input booked{table("Time slot", "", "09:00", ""), "--speed 60"};
    CHECK(follow(booked, "is one time", "deadline, say").window(1).latest == 9 * 60);
    CHECK(follow(booked, "is one time", "earliest time, say").window(1).earliest == 9 * 60);
    CHECK(read({table("Time slot", "", "09:00-09:00", ""), "--speed 60"}).window(1) == hours(9, 9));
}

TEST_CASE("no title counts by one of its words") {
    for (const char* title :
         {"Delivery charge", "Demand forecast", "Weight per pallet", "Load number", "Max weight",
          "Service (kg)", "Weight (min)", "Weight (100 kg)", "Pickup time", "Start floor"}) {
        CHECK(follow({table(title, "", "6", "7")}, title).demands == amounts{0, 0, 0});
    }
    for (const char* title :
         {"Fuel cost per km", "Capacity utilization", "Max driving hours", "Number", "Cost"}) {
        const auto type = follow({places, "", "name," + std::string(title) + "\nvan,6"}, title).fleet[0];
        CHECK(type == routing::vehicle_type{.name = "van"});
    }
}

TEST_CASE("a column that may be a constraint is refused until its meaning is told") {
    for (const auto& [title, cell] : {std::pair{"Gate shuts", "11:00"},
                                      {"Visit between", "8-12"},
                                      {"Tail lift", "yes"},
                                      {"Temperature", "frozen"},
                                      {"Kegs", "3"},
                                      {"Unit", "kg"},
                                      {"Period", "morning"},
                                      {"When", "Mon/Wed"},
                                      {"\"Kegs \"\"big\"\"\nonly\"", "3"}}) {
        CHECK(follow({table(title, "", cell, "")}, "may be a constraint").customers() == 2);
    }
    const std::string kegs = table("Kegs", "", "6", "5");
    CHECK(read({kegs, "--column kegs=demand --capacity 9"}).demands == amounts{0, 6, 5});
    CHECK(read({kegs, "--capacity Kegs=9"}).capacity == 9);
    CHECK(read({kegs, "", "Capacity kegs\n9"}).fleet[0].capacities == amounts{9});
    refusal({kegs, "--column Kegs=beer"}, "the meanings are");
    refusal({kegs, "--column \"Kegs=service (weeks)\""}, "the meanings are");
    refusal({kegs, "--column Tins=note"}, "the columns are 'id'");
    CHECK(follow({table("Service", "", "Express", "Standard")}, "must be a number").service_times.empty());
    CHECK(follow({table("Window,Close", ",", "1-5,7", ",")}, "mean the same").window(1) == time_window{1, 5});
    CHECK(follow({table("Needs", "", "crane", "")}, "needs the vehicles of --fleet", "say")
              .needed_skills.empty());
    CHECK(follow({"id,x,y\ndepot,0,0\na,1,1\na,2,2"}, "no other row").customers() == 2);

    const input drivers{table("Driver", "", "Ann", ""), "", "name,Driver\nred,Ann\nblue,Bo"};
    const auto bound = follow(drivers, "entries of the fleet's 'Driver'");
    CHECK((bound.needed_skills[1] == strings{"ann"} && bound.fleet[1].skills == strings{"bo"}));
    CHECK(follow(drivers, "'Driver'", "if not, say").needed_skills.empty());
    CHECK(follow({table("Engineer", "", "Ann", ""), "", "name\nAnn\nBo"}, "entries of")
              .fleet[1]
              .barred_customers == std::vector{1});
    CHECK(follow({places, "", "Type,Nombre\nvan,2"}, "'Nombre'").fleet[0].count == 1);
    const input words{table("Needs", "", "lift", ""), "", "skills\ntail lift"};
    CHECK(follow(words, "several skills").fleet[0].skills == strings{"tail lift"});
}

TEST_CASE("a stop may have several windows") {
    using windows = std::vector<time_window>;
    const auto windows_of = [](const routing::instance& data) {
        windows all;
        all.reserve(data.window_count(1));
        for (int index = 0; index < data.window_count(1); ++index) {
            all.push_back(data.window_at(1, index));
        }
        return all;
    };
    const auto at_a = [&](const std::string& titles, const std::string& cells,
                          const std::string& fleet = "") {
        return windows_of(read({table(titles, "", cells, ""), "--speed 60", fleet}));
    };
    const windows both{hours(8, 12), hours(14, 18)};
    for (const char* const cell :
         {"08:00-12:00; 14:00-18:00", "14:00-18:00;08:00-12:00;", "8:00-12:00, 14:00-18:00",
          "8 am - noon & 2-6 pm", "08:00-12:00 14:00-18:00", "08:00 - 12:00 / 14:00 - 18:00",
          "8:00 to 12:00 and 14:00 to 18:00", "08:00-12:00\n14:00-18:00", "8-12 Uhr und 14-18 Uhr",
          "8.00-12.00 und 14.00-18.00 Uhr", "0800-1200|1400-1800", "[[08:00, 12:00], [14:00, 18:00]]",
          "08:00:00-12:00:00; 14:00:00-18:00:00", "2026-05-04 08:00-12:00; 2026-05-04 14:00-18:00"}) {
        CHECK(at_a("Window", '"' + std::string(cell) + '"') == both);
    }
    for (const char* const titles :
         {"Open 1,Close 1,Open 2,Close 2", "open1,close1,open2,close2", "Open,Close,Open 3,Close 3",
          "tw1_start,tw1_end,tw2_start,tw2_end", "Window 1 from,Window 1 to,Window 2 from,Window 2 to",
          "von,bis,von 2,bis 2"}) {
        CHECK(at_a(titles, "08:00,12:00,14:00,18:00") == both);
        CHECK(at_a(titles, "08:00,12:00,,") == windows{both[0]});
        CHECK(at_a(titles, ",,14:00,18:00") == windows{both[1]});
    }
    CHECK(at_a("First window,Second window", "08:00-12:00,14:00-18:00") == both);
    CHECK(at_a("Opening hours,Lunch", "08:00-18:00,12:00-14:00") == both);
    CHECK(at_a("Open,Close,Closed from,Closed to", "08:00,18:00,12:00,14:00") == both);
    CHECK(at_a("Lunch", "12:00-14:00") == windows{hours(0, 12), hours(14, unlimited)});
    CHECK(at_a("Window", "before 12:00; after 14:00") == windows{hours(0, 12), hours(14, unlimited)});
    CHECK(at_a("Window", "01:00-02:00; 22:00-23:00", "shift\n21:00-05:00") ==
          windows{hours(22, 23), hours(25, 26)});
    CHECK(at_a("Window", "2026-05-04T08:00-05:00; 2026-05-04T12:00-05:00") == windows{both[0]});
    CHECK(windows_of(read({table("Window", "", "0-10; 50-60", "")})) == windows{{0, 10}, {50, 60}});
    const input told{table("Window,Later", "", "08:00-12:00,14:00-18:00", ""),
                     "--speed 60 --column \"Later=window 2\""};
    CHECK(windows_of(read(told)) == both);
    CHECK(windows_of(follow({table("Open 1,Close 1,Open 2,Close 2", "", "8,12,14,18", ""), "--speed 60"},
                            "may be a clock time")) == both);

    for (const auto& [titles, cells, cause] :
         {std::array{"Window", "08:00-12:00; 11:00-18:00", "overlap"},
          {"Open 1,Close 1,Open 2,Close 2", "08:00,12:00,00:00,00:00", "overlap"},
          {"Window", "8:00-12:00; 2:00-6:00", "add 'pm'"},
          {"Window", "08:00-12:00; later", "a window or several"},
          {"Window,Lunch", "12:00-13:00,11:00-14:00", "closed during all"},
          {"Closed from", "12:00", "both of its ends"}}) {
        CHECK_THAT(refusal({table(titles, "", "", cells), "--speed 60"}, cause),
                   ContainsSubstring("stops:4:"));
    }
    refusal({table("Window", "08:00-12:00; 14:00-18:00", "", ""), "--speed 60"}, "stops:2:");
    refusal({table("Window 2,Open 2", "", "08:00-12:00,14:00", ""), "--speed 60"}, "mean the same");
}

TEST_CASE("late costs and longest rides are on the tables' scale") {
    const auto late = [](const std::string& title, const std::string& depot, const std::string& a) {
        return input{table("Window," + title, depot, a, ",5"), "--speed 60"};
    };
    CHECK(read(late("Late cost per hour", "", "08:00-12:00,30")).late_costs == amounts{0, 0.5, 0});
    CHECK(read(late("Late penalty (EUR/min)", "", "08:00-12:00,2")).late_costs == amounts{0, 2, 0});
    CHECK(read(late("late cost", "", "08:00-12:00,2")).late_costs == amounts{0, 2, 0});
    CHECK(read(late("late cost", "", "08:00-12:00,0")).late_costs.empty());
    refusal(late("late cost", "06:00-18:00,1", ""), "a depot's hours are hard");

    const auto ride = [](const std::string& a, const std::string& b) {
        return input{table("deliver to,Max ride time", "", "b," + a, "," + b), "--speed 60"};
    };
    for (const auto& [a, b] : {std::pair{"90", ""}, {"", "1:30"}, {"0", "90 min"}, {"90", "PT1H30M"}}) {
        CHECK(read(ride(a, b)).shipments[0].longest_ride == 90);
    }
    refusal(ride("90", "60"), "the two rows of a shipment differ");
    CHECK(follow({table("Max ride", "", "45", ""), "--speed 60"}, "part of none").shipments.empty());
}

TEST_CASE("the fleet has the columns of a working day") {
    using type = routing::vehicle_type;
    const auto van = [](const std::string& titles, const std::string& cells,
                        const std::string& flags = "--speed 60") {
        return input{places, flags + " --distance-unit km", "type," + titles + "\n," + cells};
    };
    const auto reads = [&](const std::string& titles, const std::string& cells, const type& expected) {
        CAPTURE(titles, cells);
        CHECK(read(van(titles, cells)).fleet[0] == expected);
    };
    reads("max stops,max km", "2,85", {.most_stops = 2, .longest_distance = 85});
    reads("most stops,Range", "-,85000 m", {.longest_distance = 85});
    reads("Max miles", "100", {.longest_distance = 100 * 1609.344 / 1000});
    const type lunch{.break_window = hours(12, 13), .break_duration = 30};
    reads("Break start,Break end,Break duration", "12:00,13:00,30", lunch);
    reads("break window,Break (h)", "12:00-13:00,0.5", lunch);
    reads("Earliest break,Latest break,Break", "12:00,1 pm,0:30", lunch);
    reads("Lunch,Lunch length", "12-1 pm,30 min", lunch);
    reads("break window,break duration", "12:00-13:00,60",
          {.break_window = hours(12, 13), .break_duration = 60});
    reads("break window,break duration", "12:00-13:00,0", {});
    const type fixed{.break_window = hours(12, 12), .break_duration = 30};
    reads("Lunch", "12:00-12:30", fixed);
    reads("Break start,Break end", "12:00,12:30", fixed);
    reads("Break,Break minutes", "12:00,30", fixed);
    const type night{
        .shift = hours(22, 30), .break_window = hours(26, 27), .break_duration = 30, .latest_start = 24 * 60};
    reads("shift,break window,break duration,latest start", "22:00-06:00,02:00-03:00,30,00:00", night);
    const std::string nights = "date,shift,break window,break duration,latest start\n"
                               "2027-01-04,22:00-06:00,02:00-03:00,30,00:00\n2027-01-05,22:00-06:00,,,";
    CHECK(read({places, "--speed 60", nights}).fleet[0] == night);
    const type overtime{
        .time_cost = 0.25, .shift = hours(6, 20), .regular_duration = 480, .overtime_cost = 0.5};
    reads("shift,cost per hour,Regular hours,Overtime cost per hour", "06:00-20:00,15,8,30", overtime);
    reads("shift,time cost,regular duration,overtime cost", "06:00-20:00,0.25,8:00,0.5", overtime);
    reads("Overtime after (h),Overtime (EUR/min)", "8,0.5", {.regular_duration = 8, .overtime_cost = 30});
    const input wage = van("shift,cost per hour,Regular hours,Overtime rate", "06:00-20:00,15,8,30");
    CHECK(follow(wage, "the whole wage").fleet[0] == overtime);
    std::string warnings;
    CHECK(problem_of(van("max hours,overtime cost per hour", "8,30"), &warnings).data.fleet[0] ==
          type{.longest_duration = 8});
    CHECK_THAT(warnings, ContainsSubstring("nothing is overtime"));
    problem_of(van("shift,break window,break duration", "07:00-18:00,12:00-18:00,30"), &warnings);
    CHECK_THAT(warnings, ContainsSubstring("none has a break"));
    problem_of(van("shift,break window,break duration", "14:00-18:00,11:00-12:00,30"), &warnings);
    CHECK_THAT(warnings, ContainsSubstring("no route has a break"));
    refusal({"id,x,y\na,0,0\nb,1,1", "", "start\nnone"}, "any place will do");
    reads("Start by", "9:30", {.latest_start = 570});
    for (const auto& [title, cell] : {std::pair{"speed factor", "0.5"},
                                      {"speed factor", "50%"},
                                      {"Speed (%)", "50"},
                                      {"Speed", "30"},
                                      {"Speed (km/h)", "30"},
                                      {"Speed km/h", "30"},
                                      {"Average speed", "30 km/h"}}) {
        reads(title, cell, {.speed_factor = 0.5});
    }
    const routing::instance speeds = read(van("Speed (mph)", "30\n,45", ""));
    CHECK(speeds.durations(0, 1) == Approx(60 / 1.609344));
    CHECK(speeds.fleet[1].speed_factor == Approx(1.5));
    reads("start", "none", {.start = routing::free_start});
    reads("depot", "none", {.start = routing::free_start});
    reads("start,end", "anywhere,depot", {.start = routing::free_start, .end = routing::depot});
    reads("start,return to depot", "none,yes", {.start = routing::free_start, .end = routing::depot});
    reads("start,max trips", "none,2", {.start = routing::free_start, .reload_depots = {0}, .most_trips = 2});

    for (const auto& [titles, cells, cause] :
         {std::array{"shift,break window,break duration", "11:00-13:00,11:00-12:00,180",
                     "longer than its shift"},
          {"shift,break window,break duration", "08:00-12:20,12:00-12:10,30", "but its shift ends"},
          {"break window", "11:00-12:00", "not how long it takes"},
          {"break window,break duration", "12:00-1:00,30", "if it ends after noon, write 13:00"},
          {"break window,break duration", "after 12:00,30", "by when its break must start"},
          {"break duration", "30", "not when it may start"},
          {"break window,break duration", "09:00-10:00; 12:00-13:00,30", "one shift and one break"},
          {"break window,break duration", "09:00-10:00,1", "has no unit"},
          {"shift,latest start", "08:00-16:00,07:00", "before its shift starts"},
          {"overtime cost", "2", "no regular duration"},
          {"overtime after", "17:00", "may be a time of day"},
          {"max stops", "0", "from 1"},
          {"max km", "0", "empty for no limit"},
          {"speed factor", "0", "the speed factor"},
          {"speed factor", "80", "may be a percentage"},
          {"speed", "1.2", "may be a factor"}}) {
        CHECK_THAT(refusal(van(titles, cells), cause), ContainsSubstring("fleet:2:"));
    }
    refusal({places, "", "max km\n85"}, "--distance-unit km");
    CHECK(follow({places, "--distance-unit m", "range\n85"}, "are in m").fleet[0].longest_distance == 85000);
}

TEST_CASE("what cannot be planned is named, with the way to go on without it") {
    CHECK(follow({places, "", "name,Top speed\nvan,90"}, "a top speed").fleet[0] ==
          routing::vehicle_type{.name = "van"});
    refusal({"Max stops: 8\n" + places}, "put # before the line");
    refusal({"Max hours: 8\n" + places}, "put # before the line");
    CHECK(read({"# Max hours: 8\nTotal weight: 5\n" + places}).customers() == 2);
    refusal({places, "--speed 60", "reload time\n10\n20"}, "several reload times");
}

TEST_CASE("each load has one capacity, in one unit") {
    const std::string weights = table("Weight (kg)", "", "600", "700");
    const auto capacities = [](const routing::instance& data) {
        amounts found;
        for (const routing::vehicle_type& type : data.fleet) {
            found.insert(found.end(), type.capacities.begin(), type.capacities.end());
        }
        return found;
    };
    CHECK(capacities(read({weights, "", "Capacity\n1200"})) == amounts{1200});
    CHECK(capacities(read({weights, "", "Payload,Vehicle weight (kg)\n1200 kg,2300\n7.5 t,5000"})) ==
          amounts{1200, 7500});
    CHECK(capacities(follow({weights, "", "Payload\n1200\n7.5 t"}, "'1200' has no unit")) ==
          amounts{1200, 7500});
    CHECK(capacities(follow({weights, "", "Payload\n1.2"}, "do not suit")) == amounts{1200});
    CHECK(capacities(follow({table("Weight (t)", "", "0.6", "0.7"), "", "Payload\n1200"}, "do not suit")) ==
          amounts{1.2});
    CHECK(capacities(follow({table("Weight", "", "600", "700"), "", "Payload (t)\n1.2"}, "do not suit")) ==
          amounts{1200});
    CHECK(capacities(follow({weights, "", "Weight (kg),Payload\n2300,1200"}, "mean the same")) ==
          amounts{1200});
    CHECK(capacities(follow({weights, "", "name,Payload\nvan,800\nbike,"}, "the row has no 'Payload'")) ==
          amounts{800, 1000});
    CHECK(follow({table("Weight", "", "600", "0.5 t"), "--capacity 900"}, "has no unit").demands ==
          amounts{0, 600, 500});
    const input bulky{table("Volume (m3)", "", "12", "14"), "", "Capacity\n1200"};
    CHECK(capacities(follow(bulky, "may be a weight")) == amounts{1200});
    CHECK(follow(bulky, "may be a weight", "if not, say").demands == amounts{0, 0, 0});
    refusal({weights, "--capacity 900", "Payload\n800"}, "leave the other capacity out");
    refusal({table("Weight (kg)", "", "N/A", "1"), "--capacity 9"}, "must be a number");

    const std::string two = table("Quantity,Weight (kg)", ",", "3,600", "4,300");
    CHECK(follow({two, "--capacity 800"}, "may be for").demands == amounts{0, 600, 300});
    CHECK(follow({two, "", "Capacity\n800"}, "may be for").demands == amounts{0, 600, 300});
    CHECK(capacities(follow({two, "", "Payload,Pallets\n800,9"}, "not clear whether")) == amounts{800});
    CHECK(capacities(follow({two, "", "Payload,Pallets\n800,9"}, "not clear whether", "if so, say")) ==
          amounts{9, 800});
    CHECK(read({two, "--capacity weight=900 --capacity Quantity=5"}).further_loads[0].capacity == 5);
    CHECK(follow({two, "--capacity 800 --column Quantity=demand --column Weight=demand"}, "of its own")
              .load_kinds() == 2);
    std::string warnings;
    CHECK(problem_of({two, "", "Payload\n800"}, &warnings).data.load_kinds() == 1);
    CHECK_THAT(warnings, ContainsSubstring("nothing limits the load 'Quantity'"));

    const std::string both = table("delivery (kg),pickup (t)", ",", "1,0.6", "1,");
    CHECK(follow({both, "--capacity 900"}, "different units").pickups == amounts{0, 600, 0});
    CHECK(read({"Capacity (t),1\nVehicles: 2\n" + weights}).capacity == 1000);
    CHECK(follow({places, "", "Cost per km\n2"}, "unit of the distances").fleet[0].distance_cost == 2);
}

TEST_CASE("no order becomes a depot, and no depot a customer") {
    const auto named = [](const std::string& first, const std::string& last) {
        return "name,x,y,latest\n" + first + ",0,0,\nBakery,1,0,9\n" + last + ",2,0,9\n";
    };
    CHECK(depots_of(read({named("Inn", "Main Depot")})) == strings{"Main Depot"});
    CHECK(depots_of(read({named("Depot 1", "Depot South")})) == strings{"Depot 1", "Depot South"});
    CHECK(depots_of(read({named("Lager", "Inn")})) == strings{"Lager"});
    CHECK(depots_of(read({named("0", "Inn")})) == strings{"0"});
    CHECK(depots_of(read({named("Yard", "Inn")})) == strings{"Yard"});
    CHECK(depots_of(read({named("Depot Hamburg", "Inn")})) == strings{"Depot Hamburg"});
    for (const char* name : {"Mill", "Home Depot 412"}) {
        CHECK(depots_of(follow({named(name, "Inn")}, "no row is marked")) == strings{name});
    }
    for (const char* orders :
         {"Recipient,x,y\nAnn,0,0\nBo,1,0", "Name,Address,x,y\nAnn,1 Elm St,0,0\nBo,2 Elm St,1,0",
          "Name,x,y,Boxes\nAnn,0,0,\nBo,1,0,3", "Order,x,y,Boxes\n71,0,0,0\n72,1,0,3",
          "Resident,x,y,latest\nAnn,0,0,9\nBo,1,0,9"}) {
        CHECK(follow({orders}, "no row is marked").customers() == 1);
    }
    CHECK(depots_of(read({"id,x,y,demand\n1,0,0,0\n2,1,0,3", "--capacity 5"})) == strings{"1"});
    CHECK(depots_of(read({"name,x,y\nBonn,0,0\nUlm,1,0"})) == strings{"Bonn"});
    refusal({named("Yard", "Warehouse")}, "no row is marked");
    for (const char* name : {"Bus Depot", "Home Depot", "Warehouse"}) {
        CHECK(depots_of(follow({named("Depot", name)}, "may be a customer")) == strings{"Depot"});
    }
    CHECK(depots_of(follow({named("Depot 1", "Depot 2"), "--depot \"Depot 1\""}, "looks like a depot"))
              .size() == 2);
    CHECK(depots_of(read({"name,x,y,demand\nYard,0,0,0\nHome Depot,1,0,3", "--capacity 5"})) ==
          strings{"Yard"});
    CHECK(depots_of(read({"name,x,y\nYard,0,0\nInn,1,0"})) == strings{"Yard"});
    refusal({"name,x,y,weight\nInn,0,0,2\nMill,1,0,3"}, "the first has an order");

    const std::string typed = "id,type,x,y,weight\nD,Depot,0,0,\nS,Warehouse,1,0,600\n";
    CHECK(read({typed, "--capacity 900"}).demands == amounts{0, 600});
    refusal({typed + "T,Depot,2,0,5", "--capacity 900"}, "nobody would serve its order");
    refusal({typed, "", "start,payload\nS,900"}, "nobody would serve its order");
    CHECK(depots_of(follow({table("Service", "30", "5", "5")}, "no service time there")) == strings{"depot"});
    refusal({named("Depot 1", "Depot 2"), "", "name\nvan"}, "add a column 'start'");

    const input numbered{"id,x,y\ndepot,0,0\n8,1,0\n", "", "Start\n8"};
    CHECK(follow(numbered, "no depot's id").fleet[0].shift.earliest == 8);
    CHECK(depots_of(follow(numbered, "no depot's id", "depots, say")) == strings{"depot", "8"});
    CHECK(read({numbered.stops, "--speed 60", "Start (h),End (h)\n8,17"}).fleet[0].shift ==
          time_window{8, 17});

    CHECK(depots_of(read({"id,x,y,Depot\na,1,0,nein\nb,0,0,ja\nDepot,2,0,"})) == strings{"b"});
    for (const std::string north : {"N", "1", "North"}) {
        const auto data =
            read({"id,type,x,y,Depot\n" + north + ",depot,0,0,\nS,depot,10,0,\na,,9,0," + north});
        CHECK(depots_of(data) == strings{north, "S"});
        CHECK((data.fleet[0].barred_customers.empty() && data.fleet[1].barred_customers == std::vector{1}));
    }
}

TEST_CASE("a row is planned only if it is a stop or a vehicle that is meant to be") {
    const std::string boxes = table("Boxes", "", "12", "8");
    const auto summed = read({boxes + "Grand total,,,20", "", "Van,Boxes\nred,15\nblue,9\nTotal,24"});
    CHECK((summed.demands == amounts{0, 12, 8} && summed.fleet.size() == 2));
    CHECK(read({boxes + "Total,5,5,20", "--capacity 30"}).customers() == 3);
    refusal({boxes + "Total,,,21", "--capacity 30"}, "one of totals");
    refusal({places, "", "name,count\nvan,2\nTotal vans,2"}, "one of totals");

    CHECK(read({table("Status", "", "Confirmed", "open")}).customers() == 2);
    CHECK(follow({table("Order status", "", "Confirmed", "Delivered")}, "'Delivered'").customers() == 2);
    CHECK(follow({table("Note", "", "", "CANCELLED by phone")}, "every row is planned").customers() == 2);
    CHECK(read({table("Note", "", "in shopping mall", "call if cancelled")}).customers() == 2);
    for (const char* fleet :
         {"name,Status\nred,Available\nblue,VOR", "name,Estado\nred,Disponible\nblue,Averiado",
          "name,Notes\nred,\nblue,in shop until Friday"}) {
        CHECK(follow({places, "", fleet}, "every row is planned").fleet.size() == 2);
    }

    for (const char* fleet :
         {"name\nAnn\nBo\nUpdated by Karen", "name,skills\nAnn,gas\n* see rota",
          "name,skills\nAnn,gas\nApproved by:,Dee", "name,start,end\nAnn,depot,none\nPage 1"}) {
        refusal({places, "", fleet}, "a vehicle or a remark");
    }
    CHECK(read({places, "", "name,skills\nAnn,gas\nBo Berg"}).fleet.size() == 2);
    CHECK(read({places, "", "name,count\nvan\nThe old van,1"}).fleet.size() == 2);
}

TEST_CASE("degrees have no thousands, and their points decide nothing else") {
    CHECK(read({"id;lat;lon;kg\ndepot;48,137;11,575\na;48,165;11,586;1,250", "--capacity 9"}).demands[1] ==
          1.25);
    const std::string pasted = "id;lat;lon;kg\ndepot;48.1372;11.575\na;48.165;11.586;";
    CHECK(read({pasted + "2,5", "--capacity 9"}).distances(0, 1) == Approx(3.2).margin(0.05));
    refusal({pasted + "1.250", "--capacity 9"}, "may mean 1.25 or 1250");
}

TEST_CASE("places that may be misread are refused") {
    const double degree = 111.195;
    const input degrees{"name,x,y\ndepot,8.5,50\na,8.5,51"};
    CHECK(follow(degrees, "look like degrees").distances(0, 1) == Approx(degree).margin(0.01));
    CHECK(follow(degrees, "look like degrees", "plane, say").distances(0, 1) == 1);
    const input both{"name,x,y,lat,lon\ndepot,0,0,50,8\na,3,4,51,8"};
    CHECK(follow(both, "may come from the degrees").distances(0, 1) == Approx(degree).margin(0.01));
    CHECK(follow(both, "may come from the degrees", ", or").distances(0, 1) == 5);
    CHECK(follow({"name,lat,lon\ndepot,50,0\na,0,0"}, "were missing").distances(0, 1) ==
          Approx(50 * degree).margin(0.1));
    refusal({"name,lat,lon\ndepot,50,8\na,8.1,50"}, "were swapped");
}

TEST_CASE("only a stop that may be left out has a prize") {
    const auto prizes = [](const std::string& titles, const std::string& a, const std::string& b) {
        return read({table(titles, "", a, b)}).prizes;
    };
    CHECK(prizes("Prize,Required", "5,yes", "7,") == amounts{0, 0, 7});
    CHECK(prizes("Prize,Optional", "5,yes", "7,no") == amounts{0, 5, 0});
    const amounts free = prizes("Prize,Required", "0,no", "0,");
    CHECK((free[1] > 0 && 1 + free[1] == 1 && free[2] == 0));
    CHECK(follow({table("Optional", "", "yes", "no")}, "has no prize").prizes.empty());
    const std::string titles = "Shipment,Type,Prize,Required";
    CHECK(prizes(titles, "7,pickup,5,no", "7,delivery,,yes") == amounts{0, 0, 0});
    CHECK(prizes(titles, "7,pickup,,yes", "7,delivery,5,") == amounts{0, 0, 0});
    CHECK(prizes(titles, "7,pickup,5,no", "7,delivery,,no") == amounts{0, 5, 0});
    const std::string lone = table("Shipment,Type", ",", "7,pickup", "7,delivery") + "c,1,1,8,delivery";
    CHECK(follow({lone}, "has only this row").shipments.size() == 1);
}

TEST_CASE("a stop may name a vehicle as the plan does") {
    const auto problem =
        problem_of({table("Vehicle", "", "Van #2", "Van; K-1"), "", "Name,Plate,Count\nVan,,2\nTruck,K-1,1"});
    const auto& fleet = problem.data.fleet;
    REQUIRE(fleet.size() == 3);
    CHECK(strings{fleet[0].name, fleet[1].name} == strings{"Van #1", "Van #2"});
    CHECK((fleet[0].barred_customers == std::vector{1} && fleet[1].barred_customers.empty() &&
           fleet[2].barred_customers == std::vector{1}));
    CHECK(problem.vehicle_columns[0].cells == strings{"", "", "K-1"});
    refusal({table("Vehicle", "", "Van #3", ""), "", "Name,Count\nVan,2"}, "vehicles of the fleet");
}

TEST_CASE("each spelling of a time is read") {
    for (const auto& [cells, start] : {std::pair{"08:00,09:15", "08:00"},
                                       {"8:00 AM,9:15 AM", "8:00 AM"},
                                       {"0800,0915", "08:00"},
                                       {"8,9h15", "08:00"},
                                       {"08:00:00Z,09:15:00Z", "08:00:00Z"},
                                       {"20260504T080000Z,20260504T0915Z", "2026-05-04T08:00:00Z"},
                                       {"04-Jan-2027 08:00,04-JAN-27 09:15", "2027-01-04 08:00"},
                                       {"\"Mon, Jan 4, 2027 8:00\",4. Januar 2027 9:15", "2027-01-04 08:00"},
                                       {"2026-05-04T08:00+02:00,2026-05-04T07:15Z", "2026-05-04T08:00+02:00"},
                                       {"5/14/2026 8:00,9:15", "2026-05-14 08:00"},
                                       {"5/4/2026 8:00,5/4/2026 9:15", "08:00"}}) {
        CAPTURE(cells);
        const auto data = read({table("Open,Close", ",", cells, ","), "--speed 60"});
        CHECK(data.window(1) == hours(8, 9.25));
        CHECK(data.clock(480, false) == start);
    }
    for (const auto& [cell, minutes] : {std::pair{"PT15M", 15.0},
                                        {"PT1H30M", 90},
                                        {"PT90S", 1.5},
                                        {"0:15", 15},
                                        {"1h30", 90},
                                        {"0.5 h", 30},
                                        {"15", 15},
                                        {"5", 5}}) {
        CHECK(read({table("Open,Service", ",", "8:00," + std::string(cell), ","), "--speed 60"})
                  .service_time(1) == minutes);
    }
    CHECK(read({table("Open,Service", ",", "8:00,1 h", ",15"), "--speed 60"}).service_times ==
          amounts{0, 60, 15});
    CHECK(read({table("Window", "", "1-3 pm", ""), "--speed 60"}).window(1) == hours(13, 15));
    CHECK(read({table("Open,Close", "0,1000", "800,900", ",")}).window(1) == time_window{800, 900});
}

TEST_CASE("a time with two readings is refused, and the advice gives the likely one") {
    for (const char* cells : {"800,1200", "480,720", "8,12", "8.00,12.00", "0.3333333,0.5",
                              "46146.3333333,46146.5", "1800000000,1800014400"}) {
        CHECK(follow({table("Open,Close", ",", cells, ","), "--speed 60"}, "may be a clock time").window(1) ==
              hours(8, 12));
    }
    CHECK(follow({table("Open,Close", ",", "8.5,12", ","), "--speed 60"}, "may be a clock time").window(1) ==
          time_window{8.5, 12});
    for (const auto& [cell, minutes] :
         {std::pair{"0.25", 15.0}, {"900", 15}, {"15:00", 15}, {"2", 2}, {"90", 90}}) {
        CHECK(follow({table("Open,Service", ",", "8:00," + std::string(cell), ","), "--speed 60"}, cell)
                  .service_time(1) == minutes);
    }
    CHECK(follow({table("Open,Close", "300,1200", "430,530", ","), "--speed 60"}, "may be a clock time")
              .window(1) == hours(4.5, 5.5));
    for (const auto& [a, b] : {std::pair{",5", ",2"}, {",10", ",4"}, {",45", ",120"}}) {
        refusal({table("Open,Service", "8:00,", a, b), "--speed 60"}, "has no unit");
    }
    CHECK(follow({places, "--speed 60", "Shift,Max duration\n8:00-18:00,8"}, "has no unit")
              .fleet[0]
              .longest_duration == 480);
    CHECK(
        follow({table("Open,Close", ",", "5/4/2026 8:00,6/4/2026 9:00", ","), "--speed 60"}, "may come first")
            .window(1) == hours(8, 33));
    CHECK(follow({table("Open,Close", ",", "0850,0900", ",")}, "travel times must be given", "numbers, say")
              .window(1) == time_window{850, 900});
    refusal({table("Window", "", "11:00-1:00", ""), "--speed 60"}, "write 01:00+1");
    CHECK(read({table("Window", "10:00-02:00+1", "11:00-01:00+1", ""), "--speed 60"}).window(1) ==
          hours(11, 25));
}

TEST_CASE("the order of the rows does not decide the zone of a time") {
    const std::string east = "2026-05-04T09:00+02:00,2026-05-04T10:00+02:00";
    const std::string west = "2026-05-04T06:00Z,2026-05-04T12:00Z";
    for (const auto& [a, b] : {std::pair{east, west}, {west, east}}) {
        const input tables{table("Open,Close", ",", a, b), "--speed 60", "Shift\n08:00-12:00"};
        const auto data = follow(tables, "has no time zone");
        CHECK(data.fleet[0].shift == hours(8, 12));
        CHECK(data.window(a == west ? 1 : 2) == hours(8, 14));
        CHECK(read({tables.stops, tables.flags, "Shift (UTC)\n08:00-12:00"}).fleet[0].shift == hours(10, 14));
    }
    CHECK(read({table("Open,Close", ",", east, ","), "--speed 60", "Shift\n08:00-12:00"}).fleet[0].shift ==
          hours(8, 12));
    CHECK(follow({table("Open,Close", ",", west, ","), "--speed 60", "Shift\n08:00-12:00"}, "no time zone")
              .fleet[0]
              .shift == hours(8, 12));
}

TEST_CASE("a daily window lies on the one day on which vehicles work during it") {
    const auto at_night = [](const std::string& cell) {
        return read({table("Window", "00:00-24:00", cell, ""), "--speed 60", "Shift\n22:00-06:00"}).window(1);
    };
    CHECK(at_night("01:00-02:00") == hours(25, 26));
    CHECK(at_night("23:00-00:30") == hours(23, 24.5));
    CHECK(at_night("before 05:00") == hours(0, 29));
    CHECK(at_night("after 02:00") == hours(26, unlimited));
    CHECK(at_night("after 23:00") == hours(23, unlimited));
    CHECK(read({table("Window", "06:00-18:00", "20:00-08:00", ""), "--speed 60"}).window(1) == hours(0, 8));

    const std::string two_shifts = "Shift\n22:00-06:30\n05:00-14:00";
    refusal({table("Window", "", "05:00-07:00", ""), "--speed 60", two_shifts}, "+1 for the next");
    const auto told = read({table("Window", "", "05:00+1-07:00", "05:00+0-07:00"), "--speed 60", two_shifts});
    CHECK(told.windows == std::vector{time_window{}, hours(29, 31), hours(5, 7)});
    refusal({table("Window", "", "22:00-02:00", "01:00-03:00"), "--speed 60"}, "have no day");
}

TEST_CASE("a stop is served on its date") {
    const std::string stops = table("Date,Window", ",06:00-18:00", "2027-01-05,08:00-12:00", "2027-01-04,");
    for (const char* fleet : {"Date,Shift\n2027-01-04,07:00-17:00\n2027-01-05,07:00-17:00",
                              "Start,End\n2027-01-04 07:00,17:00\n2027-01-05 07:00,2027-01-05 17:00"}) {
        const auto data = read({stops, "--speed 60", fleet});
        CHECK(data.windows == std::vector{time_window{}, hours(32, 36), hours(0, 24)});
        CHECK(data.fleet[1].shift == hours(31, 41));
    }
    CHECK(follow({stops, "--speed 60"}, "has several days").window(1) == hours(8, 12));
    CHECK(read({table("Day,Window", ",", "Monday,08:00-12:00", "Monday,"), "--speed 60"}).window(1) ==
          hours(8, 12));
    const std::string dated = table("Open,Close", ",", "2027-01-04 08:00,12:00", "2027-01-05 08:00,12:00");
    refusal({dated, "--speed 60", "Shift\n07:00-17:00"}, "into a column 'date'");
    CHECK(read({dated, "--speed 60", "Date,Shift\n2027-01-05,07:00-17:00"}).fleet[0].shift == hours(31, 41));
}

TEST_CASE("a plan loses nothing, is spelled as its input was, and reads back") {
    const auto german =
        problem_of({"\xEF\xBB\xBFID;Breite;Länge;Gewicht "
                    "(kg);Strafe;Notiz\nLager;0;0\n1;0;0;12,5\n2;0,5;-1,5;1,25;3;a\"b\n",
                    "", "Kennzeichen;Nutzlast (kg);Fahrer;Notiz\nB-1;100;Jörg;neu\nB-2;100;Ute"});
    const io::routes_file solution{.routes = {{1}}, .types = {1}};
    const std::string plan = io::plan_csv(german, solution);
    CHECK(plan ==
          "\xEF\xBB\xBFroute;stop;customer;id;vehicle;arrival;start;departure;load;route_start;route_end;"
          "\"Gewicht (kg)\";\"Strafe\";\"Notiz\";latitude;longitude;\"Nutzlast (kg)\";\"Fahrer\";\"vehicle "
          "Notiz\"\n"
          "1;1;1;\"1\";\"B-2\";0;0;0;0;0;0;\"12,5\";\"\";\"\";0;0;\"100\";\"Ute\";\"\"\n"
          ";;2;\"2\";;;;;;;;\"1,25\";\"3\";\"a\"\"b\";0,5;-1,5;;;\n");
    const io::routes_file again = io::read_routes({"plan", plan}, german.data);
    CHECK((again.routes == solution.routes && again.types == solution.types));
    const std::string moved = "route,stop,id,vehicle\n1,1,1,B-2\n1,2,2,";
    CHECK(io::read_routes({"plan", moved}, german.data).types == solution.types);
    CHECK_THROWS_WITH(io::read_routes({"plan", moved + "B-1"}, german.data),
                      ContainsSubstring("names both 'B-2' and 'B-1'"));
    CHECK(io::read_routes({"plan", io::plan_csv(german, {})}, german.data).routes.empty());

    const auto row_of = [](const std::string& stops) {
        const std::string text = io::plan_csv(problem_of({stops}), {.routes = {{1}}});
        return text.substr(0, 5) + text.substr(text.find('\n'));
    };
    CHECK(row_of("x\ty\n0\t0\n-1.5\t0") ==
          "route\n1\t1\t1\t\"1\"\t\"#1\"\t1.5\t1.5\t1.5\t0\t0\t3\t\"-1.5\"\t\"0\"\n");
    CHECK(row_of("x,y\n0,0\n\"1,5\",0") ==
          "route\n1,1,1,\"1\",\"#1\",\"1,5\",\"1,5\",\"1,5\",0,0,3,\"1,5\",\"0\"\n");
}

TEST_CASE("a matrix alone is a tour from its first place, whatever that is called") {
    for (const char* text :
         {",a,b,c\na,0,5,7\nb,5,0,3\nc,7,3,0\n", "from,to,km\na,b,5\na,c,7\nb,a,5\nb,c,3\nc,a,7\nc,b,3\n"}) {
        const auto data = io::read_tables({"matrix", text}).data;
        CHECK(data.ids == std::vector<std::string>{"a", "b", "c"});
        CHECK(data.distances(0, 2) == 7);
    }
}
