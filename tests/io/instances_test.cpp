#include "files.hpp"
#include "usual_formats.hpp"

#include <hillwalk/io/read.hpp>

#include <cmath>
#include <cstdlib>
#include <locale>
#include <string>
#include <utility>
#include <vector>

using namespace files;
using Catch::Matchers::ContainsSubstring;
using strings = std::vector<std::string>;

namespace {

double leg(const std::string& header, const std::string& from, const std::string& to,
           const io::read_options& options = {}) {
    return read("EDGE_WEIGHT_TYPE : " + header + "\nNODE_COORD_SECTION\n1 " + from + "\n2 " + to, options)
        .distances(0, 1);
}

std::string matrix(const std::string& format, const std::string& entries, int size = 4) {
    return "TYPE : TSP\nDIMENSION : " + std::to_string(size) +
           "\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : " + format + "\nEDGE_WEIGHT_SECTION\n" +
           entries;
}

std::string with(const std::string& lines) {
    return edited(clean, "DEPOT_SECTION", lines + "\nDEPOT_SECTION");
}

std::string wide(std::u32string_view text, int width, bool big_endian) {
    std::string bytes;
    for (const char32_t unit : text) {
        for (int index = 0; index < width; ++index) {
            bytes += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - index : index)));
        }
    }
    return bytes;
}

constexpr std::string_view pickups = R"(TYPE : VRPSPD
DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
DISTANCE : 0
EDGE_WEIGHT_TYPE : EXACT_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
PICKUP_AND_DELIVERY_SECTION
1 0 0 10000000 9 0 0
2 0 0 10000000 1 7 2
3 0 0 10000000 1 3 5
)";

constexpr std::string_view solomon = R"(tiny

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0      0      0      0     90      0
    1      1      1      4      5     20      3
)";

constexpr std::string_view table = "id,x,y,demand\nhub,0,0,0\nA,3,4,4\nB,-1.5,2,2.5\n";
const io::read_options ten{.capacity = 10};

} // namespace

TEST_CASE("each kind of distance follows its specification") {
    CHECK(leg("EUC_2D", "0 0", "1.5 2") == 3);
    CHECK(leg("EUC_2D", "0 0", "1 1") == 1);
    CHECK(leg("CEIL_2D", "0 0", "1 1") == 2);
    CHECK(leg("CEIL_2D", "0 0", "3 4") == 5);
    CHECK(leg("FLOOR_2D", "0 0", "2 2") == 2);
    CHECK(leg("EXACT_2D", "0 0", "1 1") == std::sqrt(2.0));
    CHECK(leg("MAN_2D", "0 0", "1.3 -2.3") == 4);
    CHECK(leg("MAX_2D", "0 0", "1.3 -2.6") == 3);
    CHECK(leg("ATT", "0 0", "30 40") == 16); // The root of 250 is 15.8.
    CHECK(leg("ATT", "0 0", "10 30") == 10);
    // On the equator a degree is 111.32 km, and 1.30 is a degree and 30 minutes.
    CHECK(leg("GEO", "0 0", "0 1") == 112);
    CHECK(leg("GEO", "0 0", "0 -1.30") == 167);
    CHECK(leg("EUC_3D", "0 0 0", "2 3 -6") == 7);
    CHECK(leg("MAN_3D", "0 0 0", "2 3 -6") == 11);
    CHECK(leg("MAX_3D", "0 0 0", "2 3 -6") == 6);
}

TEST_CASE("SCALE sets the precision, and the options overrule the file") {
    CHECK(leg("FLOOR_2D\nSCALE : 10", "0 0", "2 2") == 2.8);
    CHECK(leg("EUC_2D\nSCALE : 100", "0 0", "2 2") == 2.83);
    CHECK(leg("EXACT_2D\nSCALE : 1000", "0 0", "2 2") == std::sqrt(8.0));
    CHECK(leg("EUC_2D", "0 0", "2 2", {.rounding = routing::rounding::tenths}) == 2.8);
    CHECK(leg("EUC_2D\nSCALE : 100", "0 0", "2 2", {.rounding = routing::rounding::none}) == std::sqrt(8.0));
    CHECK(read(matrix("UPPER_ROW", "2.6", 2), {.rounding = routing::rounding::nearest}).distances(1, 0) == 3);
    const auto data = read(clean, {.objective = routing::objective::fleet, .vehicles = 4, .capacity = 7});
    CHECK((data.objective == routing::objective::fleet && data.vehicles == 4 && data.capacity == 7));
    expect_refusal(clean, "'quota' in read_options, is for car renter problems", {.quota = 0.5});
}

TEST_CASE("every format of a matrix gives the same distances") {
    for (const auto& [format, entries] : std::vector<std::pair<std::string, std::string>>{
             {"FULL_MATRIX", "1e30 12 13 14 12 inf\n23 24 13 23 -1 34 14 24 34 99999999999999"},
             {"UPPER_ROW", "12 13 14 23 24 34"},
             {"LOWER_ROW", "12 13\n23 14\n24 34"},
             {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
             {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
             {"UPPER_COL", "12 13 23 14 24 34"},
             {"LOWER_COL", "12 13 14 23 24 34"},
             {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
             {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"}}) {
        CAPTURE(format);
        const auto data = read(matrix(format, entries));
        for (int from = 0; from < 4; ++from) {
            for (int to = 0; to < 4; ++to) {
                CHECK(data.distances(from, to) ==
                      (from == to ? 0 : (10 * std::min(from, to)) + std::max(from, to) + 11));
            }
        }
    }
    expect_refusal(matrix("UPPER_ROW", "1 2 3 4 5"),
                   "file:5: EDGE_WEIGHT_SECTION has 5 entries, but UPPER_ROW of 4 nodes has 6");
    expect_refusal(matrix("UPPER_ROW", "1 2 3 4 5 6 7"), "has 7 entries");
    expect_refusal(matrix("FUNCTION", "1"), "'FUNCTION' is not the format of a matrix");
}

TEST_CASE("a tour has one vehicle and no capacity") {
    const auto data = read(edited(matrix("FULL_MATRIX", "0 1.5\n2000000000 0", 2), "TSP", "ATSP"));
    CHECK(data.vehicles == 1);
    CHECK(data.capacity == routing::unlimited);
    CHECK(data.distances(0, 1) == 1.5);
    CHECK(data.distances(1, 0) == 2e9);
    CHECK(read("NODE_COORD_SECTION\n1 0 0\n2 1 1").vehicles == 1);
}

TEST_CASE("keys and sections may come in any order, or be left out") {
    expect_clean(clean);
    expect_clean("DEMAND_SECTION\n3 2.5\n2 4\nCAPACITY=10\nNODE_COORD_SECTION :\n1 0 0\n2 3 4\n3 -1.5 2\n-1\n"
                 "COMMENT : a\nCOMMENT : b, 1,5\nEDGE_WEIGHT_TYPE EXACT_2D");
    CHECK(read(edited(clean, "NAME : small\n", "")).name == "file");
    CHECK(read(edited(clean, "small", "\"a: b\"")).name == "a: b");
    CHECK(warnings(clean).empty());
    CHECK(warnings(with("COLOR : blue")) == "file:14: ignored the unknown key 'COLOR'\n");
    CHECK_THAT(warnings(edited(clean, "EDGE_WEIGHT_TYPE : EXACT_2D", "")), ContainsSubstring("unrounded"));
}

TEST_CASE("the depot may be any node, and ids may be sparse or start at 0") {
    const std::string start = "CAPACITY : 10\nEDGE_WEIGHT_TYPE : EXACT_2D\nNODE_COORD_SECTION\n";
    const std::string sparse = start +
                               "70 3 4 Old Mill\n0 -1.5 2 Inn\n9000000000 0 0\nDEMAND_SECTION\n0 2.5\n70 4\n"
                               "DEPOT_SECTION\n9000000000";
    expect_clean(sparse);
    CHECK(read(sparse).ids == strings{"9000000000", "70", "0"});
    expect_clean(start + "0 0 0\n1 3 4\n2 -1.5 2\nDEMAND_SECTION\n0 0\n1 4\n2 2.5");

    // The rows of the matrix belong to the ids 1, 2 and 3, whatever the order of the demands.
    const auto data = read(edited(matrix("FULL_MATRIX", "0 12 13 21 0 23 31 32 0", 3), "TSP", "CVRP") +
                           "\nCAPACITY : 9\nDEMAND_SECTION\n3 3\n2 0\n1 1\nDEPOT_SECTION\n2\n-1");
    CHECK(data.ids == strings{"2", "3", "1"});
    CHECK(std::vector{data.distances(0, 1), data.distances(1, 2), data.distances(2, 0), data.demand(1)} ==
          std::vector<double>{23, 31, 12, 3});
}

TEST_CASE("a key may name the depot, and no order is lost to one") {
    const std::string moved =
        "CAPACITY : 10\nEDGE_WEIGHT_TYPE : EXACT_2D\nNODE_COORD_SECTION\n1 3 4\n2 0 0\n3 -1.5 2\n"
        "DEMAND_SECTION\n1 4\n2 0\n3 2.5\n";
    for (const auto* key :
         {"DEPOT : 2", "Depot 2", "DEPOT_ID = 2", "depot node: 2", "DEPOT : 2\nDEPOT_SECTION\n2\n-1"}) {
        expect_clean(moved + key);
    }
    expect_refusal(moved, "node '1' is a depot, but has a load of 4");
    expect_refusal(moved + "DEPOT : 3", "node '3' is a depot, but has a load of 2.5");
    expect_refusal(moved + "DEPOT : 7", "no node has that id");
    expect_refusal(moved + "DEPOT : 2\nDEPOT_SECTION\n1\n-1", "DEPOT contradicts");
    expect_refusal(edited(solomon, "0      0      0      0      0     90", "5 0 0 7 0 90"),
                   "node '5' is a depot");
}

TEST_CASE("windows, service times and duration limits are read") {
    const auto data = read(with("DISTANCE : 12\nSERVICE_TIME : 2\nTIME_WINDOW_SECTION\n1 0 1e30\n"
                                "2 1790000000 1790003600.5\n3 0 5"));
    CHECK(data.windows == std::vector<routing::time_window>{{}, {1790000000, 1790003600.5}, {0, 5}});
    CHECK(std::vector{data.duration_limit, data.service_time(0), data.service_time(2)} ==
          std::vector<double>{12, 0, 2});
    CHECK(read(with("SERVICE_TIME_SECTION\n1 0\n2 7\n3 8")).service_time(2) == 8);
    CHECK(read(with("DISTANCE : 999999")).duration_limit == routing::unlimited);
    expect_refusal(with("TIME_WINDOW_SECTION\n2 9 8\n3 0 5"),
                   "file:15: a window ends at 8, before it starts at 9");
    expect_refusal(with("SERVICE_TIME : 1\nSERVICE_TIME_SECTION\n2 7\n3 8"), "contradicts");
}

TEST_CASE("LKH's rows end with the pickup and then the delivery") {
    for (const auto* type : {"VRPSPD", "MVRPB"}) {
        const auto data = read(edited(pickups, "VRPSPD", type));
        CHECK(data.pickups == std::vector<double>{0, 7, 3});
        CHECK(data.demands == std::vector<double>{0, 2, 5});
        CHECK(data.windows.empty());
        CHECK(std::vector{data.service_time(0), data.service_time(1), data.duration_limit} ==
              std::vector<double>{0, 1, routing::unlimited});
        CHECK(data.vehicles == 2);
    }
    CHECK(read(edited(pickups, "2 0 0 10000000", "2 0 4 9")).window(1) == routing::time_window{4, 9});
    CHECK(read(edited(with("BACKHAUL_SECTION\n1 0\n2 6\n3 1"), "CVRP", "VRPSPD")).pickup(1) == 6);
}

TEST_CASE("Solomon and OR-Library files are told from their content") {
    const auto data = read("Saved on Monday\n" + std::string(solomon));
    CHECK(data.name == "tiny");
    CHECK(numbers(data) == std::vector<double>{10, routing::unlimited, 2, 0, 0, 0, 0, 90, 0, std::sqrt(2.0),
                                               4, 0, 3, 5, 20, std::sqrt(2.0), 0});
    expect_refusal(edited(solomon, "20      3", "20"), "file:11: expected 7 values");
    expect_refusal(edited(solomon, "2         10", "10"), "the number of vehicles and their capacity");

    expect_clean("A title\n 2 10 999999 0\n 0 0\n 3 4 4\n -1.5 2 2.5\n");
    const auto limited = read("1 10 12 2\n0 0\n3 4 4");
    CHECK((limited.duration_limit == 12 && limited.service_time(1) == 2));
    expect_refusal("3 10 999999 0\n0 0\n3 4 4",
                   "file:1: the header promises a depot and 3 customers, but 2 rows follow");
}

TEST_CASE("a plain TSPTW file is one tour, whose matrix includes the service times") {
    const std::string tour =
        "3\n0 1.5 2\n11.25 10 13\n12 14 10\n0 90\n5 20\n0 30.5\n# Sum of service times: 20\n";
    const auto none = routing::unlimited;
    const std::vector<double> expected{none, none, 1,     0, 0,  0, 0, 90, 0, 1.5,  2,  0,  0, 0,
                                       5,    20,   11.25, 0, 13, 0, 0, 0,  0, 30.5, 12, 14, 0};
    for (const std::string& text : {tour, "Monday\n" + tour + "EOF", edited(tour, ".", ","),
                                    edited(tour, " ", "\n").substr(0, tour.find('#'))}) {
        CHECK(numbers(read(text)) == expected);
    }
    // The last row of this matrix, with the window below it, looks like the start of an OR-Library file.
    CHECK(read("4\n0 1 1 1\n1 0 1 1\n1 1 0 1\n3 7 1 0\n0 9\n0 9\n0 9\n0 9").distances(3, 1) == 7);
    CHECK(read("2\n0 1 7 0\n0 9\n0 9").distances(1, 0) == 7);
    expect_refusal(edited(tour, "5 20\n", ""), "file:1: a TSPTW file of 3 nodes has 15 numbers");
    expect_refusal(edited(tour, "5 20", "25 20"), "file:6: a window ends at 20");
    expect_refusal("10001\n0 1", "limit of 10000");
}

TEST_CASE("rows of numbers are no title, and other problems' formats are refused by name") {
    const std::string customers = "0 0\n3 4 4\n-1.5 2 2.5\n";
    expect_clean("2026\n2 10 0 0\n" + customers);
    expect_clean("2026\n12 24\n" + std::string(clean));
    expect_refusal("7 7 7\n2 10 0 0\n" + customers, "file:1: unknown format");
    expect_refusal("Golden\n2 2 0 0 9 9\n2 5 11 1\n2 10 17 1\n" + customers, "file:2: vehicle types");
    expect_refusal("1\n0 0 0 0\n1 3 4 4\n2\n5 11 1 3\n10 17 1 3", "file:1: vehicle types");
    expect_refusal("1 1 1 1\n0 9\n0 0 0 0 0 0 0\n1 3 4 0 4 1 1 1", "several days");
}

TEST_CASE("what would change the problem is refused by name") {
    expect_refusal(edited(clean, "1\n-1", "1\n2\n-1"), "node '2' is a depot, but has a load of 4");
    expect_refusal(with("NUM_DEPOTS : 2"), "the number of depots in the sections is 1");
    expect_refusal(edited(clean, "CVRP", "MDVRP"), "several depots");
    expect_refusal(edited(pickups, "VRPSPD", "PDTSP"), "pickup-delivery pairs");
    expect_refusal(edited(edited(pickups, "TYPE : VRPSPD", ""), "2 0 0 1", "2 5 0 1"),
                   "pickup-delivery pairs");
    expect_refusal("25 200 1\n0 40 50 0 0 1236 0 0 0", "no customers");
    expect_refusal(with("CAPACITIES : 5 9"), "vehicle types");
    expect_refusal(with("VEHICLES_MAX_TOLLS : 5"), "such rules for vehicle types");
    expect_refusal(with("PRIZES_SECTION\n1 5"), "optional customers");
    expect_refusal(with("BACKHAUL_SECTION\n3\n-1"), "backhauls");
    expect_refusal(with("TOLL_SECTION\n1 5"), "the section 'TOLL_SECTION' is not supported");
    expect_refusal(edited(clean, "CVRP", "SOP"), "TYPE 'SOP'");
    expect_refusal(edited(clean, "EXACT_2D", "XRAY1"), "'XRAY1' is not supported");
    expect_refusal(matrix("UPPER_ROW", "1\nSALESMEN : 2", 2), "several salesmen");
}

TEST_CASE("a damaged file never passes for an easier problem") {
    expect_refusal(clean.substr(0, clean.find("DEMAND")), "no DEMAND_SECTION");
    expect_refusal(clean.substr(0, clean.find("3 2.5")), "file:10: DEMAND_SECTION has no row for node 3");
    expect_refusal(edited(clean, "CVRP", "VRPTW"), "no TIME_WINDOW_SECTION");
    expect_refusal(edited(clean, "CVRP", "TSP"), "the TYPE is TSP, but the file has demands");
    expect_refusal(edited(clean, "CAPACITY : 10", ""), "no CAPACITY");
    expect_refusal(with("CAPACITY : 20"), "file:14: 'CAPACITY' is given twice");
    expect_refusal(edited(clean, "3 2.5", "2 2.5"), "file:13: DEMAND_SECTION names node 2 twice");
    expect_refusal(edited(clean, "3 2.5", "4 2.5"), "node 4, which does not exist");
    expect_refusal(edited(clean, "3 -1.5", "2 -1.5"), "file:9: NODE_COORD_SECTION names node 2 twice");
    expect_refusal(edited(clean, "2 3 4", "2 3 4 5"), "file:8: expected an id and 2 coordinates");
    expect_refusal(edited(clean, "1\n-1", "8\n-1"), "no node has that id");
    expect_refusal(edited(clean, "DEPOT_SECTION", "EOF\nDEPOT_SECTION"), "comes after EOF");
    expect_refusal(" \n", "the file is empty");
    expect_refusal("Dear reader", "file:1: unknown format");
    expect_refusal("Route #1: 1 2", "this is a solution");
    expect_refusal("PK\x03\x04", "save the table as CSV");
    expect_refusal("\x1F\x8B", "compressed");
    expect_refusal(std::string(clean) + '\0', "not a text file");
}

TEST_CASE("a file may be saved in any encoding") {
    const auto accented = [](const std::string& bytes) {
        expect_clean(bytes);
        return read(bytes).name;
    };
    CHECK(accented("\xEF\xBB\xBF" + edited(clean, "small", "Zoë")) == "Zoë");
    CHECK(accented(edited(clean, "small", "Zo\xEB\x80")) == "Zoë€");
    const std::u32string rest(clean.begin() + clean.find('\n'), clean.end());
    for (const bool big_endian : {false, true}) {
        const std::u32string start = U"\uFEFFNAME : ë";
        const std::u32string surrogates{0xD83D, 0xDE9A};
        CHECK(accented(wide(start + surrogates + rest, 2, big_endian)) == "ë🚚");
        expect_refusal(wide(start + surrogates[1] + rest, 2, big_endian), "damaged");
        expect_refusal(wide(start.substr(1) + rest, 2, big_endian), "save it as UTF-8");
        CHECK(accented(wide(start + U"🚚" + rest, 4, big_endian)) == "ë🚚");
    }
    CHECK(io::document("file", "Zoë").encoding() == io::encoding::utf8);
    CHECK(io::document("file", "\xEF\xBB\xBFZoë").encoding() == io::encoding::utf8_marked);
    CHECK(io::document("file", wide(U"\uFEFFZoë", 2, false)).encoding() == io::encoding::wide);
    CHECK(io::document("file", "Zo\xEB").encoding() == io::encoding::windows_1252);
}

TEST_CASE("line ends, spaces, letter case, titles and blank rows change nothing") {
    for (const auto* line_end : {"\r\n", "\r", "\r\r\n", " \t\n\n", "\n# note\n"}) {
        expect_clean(edited(clean, "\n", line_end));
    }
    for (const auto* space : {"\t", "\xC2\xA0", "\xA0", "\xE2\x80\xAF", "   "}) {
        expect_clean(edited(clean, " ", space));
    }
    expect_clean(
        edited(edited(edited(clean, "_SECTION", "_section"), "CVRP", "cvrp"), "EXACT_2D", "Exact_2d"));
    expect_clean("Routes for May\n2026 draft\n" + std::string(clean) + "\x1A");
    expect_refusal(edited(edited(clean, "2 4", "2 x"), "\n", "\r\n"), "file:12: a demand is 'x'");
}

TEST_CASE("numbers are read in any locale's spelling, or refused where they are ambiguous") {
    expect_clean(edited(clean, ".", ","));
    expect_clean(edited(clean, "-1.5",
                        "\xE2\x88\x92"
                        "15E-1"));
    expect_clean(edited(edited(clean, ".5", ",5"), "2,5", "2,500"));
    const std::string thousand = edited(clean, ": 10", ": 1,000");
    expect_refusal(thousand, "file:5: CAPACITY is '1,000', which may mean 1000 or 1");
    CHECK(read(thousand, {.decimal_mark = io::decimal_mark::point}).capacity == 1000);
    CHECK(read(edited(clean, ": 10", ": 1,000,000")).capacity == 1e6);
    for (const auto* digits :
         {"0.1", "123456.789012345", "0.30000000000000004", "9007199254740.993", "1e-320"}) {
        CHECK(read(edited(clean, "2.5", digits)).demand(2) == std::strtod(digits, nullptr));
    }

    struct commas : std::numpunct<char> {
        [[nodiscard]] char do_decimal_point() const override { return ','; }
    };
    const std::locale before = std::locale::global({std::locale::classic(), new commas});
    const double demand = read(clean).demand(2);
    std::locale::global(before);
    CHECK(demand == 2.5);
}

TEST_CASE("what is no amount is refused") {
    for (const std::string word : {"nan", "NaN", "inf", "-infinity", "1e999", "-1", "4kg", "0x10"}) {
        expect_refusal(edited(clean, "2 4", "2 " + word), "file:12: a demand is '" + word + "'");
        expect_refusal(edited(clean, ": 10", ": " + word), "file:5: CAPACITY is");
    }
    for (const std::string word : {"nan", "-inf", "infinite", "-1", "4km", "1e13"}) {
        expect_refusal(matrix("UPPER_ROW", word, 2), "file:6: a distance is '" + word + "'");
    }
    expect_refusal(edited(clean, "2 3 4", "2 nan 4"), "file:8: a coordinate is 'nan'");
    expect_refusal(edited(clean, ": 3", ": 2.5"), "must be a whole number");
}

TEST_CASE("rounding that erases most distances must be asked for") {
    const std::string degrees =
        "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 50.1 4.1\n2 50.2 4.2\n3 50.3 4.1";
    expect_refusal(degrees, "between neighbors into 0");
    CHECK(warnings(degrees, {.rounding = routing::rounding::none}).empty());
    CHECK(warnings("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 5 5\n2 5 5\n3 5 5").empty());
    CHECK_THAT(warnings(matrix("UPPER_ROW", "0.1 0.2 3", 3), {.rounding = routing::rounding::nearest}),
               ContainsSubstring("between neighbors into 0"));
}

TEST_CASE("rounding that distorts the short legs is a warning") {
    const std::string start = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n";
    // Two cities far apart: most pairs keep their length, but each stop's nearest neighbor is at 0.
    expect_refusal(start + "1 48.1 11.5\n2 48.2 11.6\n3 40.4 -3.7\n4 40.5 -3.6", "--rounding none");
    CHECK_THAT(warnings(start + "1 50 4\n2 50 5.25\n3 50 6.5"),
               ContainsSubstring("by 20%; use smaller units, or --rounding none"));
    CHECK(warnings(start + "1 0 0\n2 1 1\n3 2 2").empty());
    CHECK(warnings(start + "1 0 0\n2 10.4 0\n3 20.8 0").empty());
}

TEST_CASE("infinity and the largest integers are missing arcs, under any rounding") {
    for (const std::string word :
         {"inf", "Inf", "INF", "+inf", "infinity", "Infinity", "∞", "2147483647", "2147483647,0",
          "9223372036854775807", "18446744073709551615", "1.7976931348623157e308"}) {
        for (const auto rule :
             {routing::rounding::none, routing::rounding::nearest, routing::rounding::tenths}) {
            CAPTURE(word, rule);
            const std::string entries = word + " 30\n" + word + " 0\n";
            for (const std::string& text :
                 {matrix("FULL_MATRIX", entries, 2), "2\n" + entries + "0 99\n0 99"}) {
                const auto data = read(text, {.rounding = rule});
                CHECK((data.distances(0, 1) == 30 && !data.distances.has_arc(1, 0)));
            }
        }
    }
    const auto triangle = read(matrix("LOWER_ROW", "1,5\ninf 2,250", 3)).distances;
    CHECK((!triangle.has_arc(0, 2) && !triangle.has_arc(2, 0) && triangle(1, 2) == 2.25));
    CHECK(read(matrix("UPPER_ROW", "2147483646", 2)).distances(0, 1) == 2147483646);
}

TEST_CASE("a key that looks like a constraint is kept or refused") {
    CHECK(read(with("DURATION : 12")).duration_limit == 12);
    CHECK(read(with("DURATION 12")).duration_limit == 12);
    CHECK(read(with("max_duration : 12\nDISTANCE : 11")).duration_limit == 11);
    CHECK(read(with("TRUCKS : 2")).vehicles == 2);
    CHECK(read(with("NUM_VEHICLES : 2\nVEHICLES : 3")).vehicles == 2);
    CHECK(warnings(with("DURATION : 12\nTRUCKS : 2")).empty());
    CHECK(read(with("DURATION : 12\nTIME_WINDOW_SECTION\n2 0 9\n3 0 9")).fleet.at(0).longest_duration == 12);
    CHECK(read("Number of vehicles: 2\n" + std::string(clean)).vehicles == 2);
    for (const std::string key : {"ROUTE_LENGTH : 9", "TIME_LIMIT : 9", "Shift : 8:00", "MAXSTOPS : 4",
                                  "Stops per tour : 4", "FUEL : 60 l", "START_DEPOT : 2", "END_NODE_ID : 0",
                                  "RETURN_TO_DEPOT : false", "OBJECTIVE : makespan", "UNIT_COST : 2",
                                  "DUE_DATE : 90", "TOTAL_TIME_LIMIT : 9", "ONE_WAY : yes"}) {
        expect_refusal(with(key), "looks like a constraint");
        expect_clean(with("# " + key));
    }
    for (const std::string key :
         {"BEST_DISTANCE : 9", "DISTANCE_UNIT : km", "TRUCKS : Volvo", "YEAR : 2026", "Optimal value: 12",
          "Exported on: 2026-05-04 10:00", "NUM_CUSTOMERS : 2"}) {
        expect_clean(with(key));
        CHECK_THAT(warnings(with(key)), ContainsSubstring("ignored the unknown key"));
    }
    expect_refusal(edited(clean, "CAPACITY", "at most 4 stops\nCAPACITY"),
                   "file:5: the row 'at most 4 stops'");
    expect_refusal(std::string(clean) + "Thanks\nVEHICLES : 1", "'VEHICLES' comes after EOF");
}

TEST_CASE("OptaPlanner's demands come with windows and service times") {
    const std::string columns = edited(clean, "1 0\n2 4\n3 2.5", "1 0 0 90 0\n3 2.5 7 8 2\n2 4 5 20 3");
    const std::string timed = edited(columns, "CVRP", "CVRPTW");
    const std::string sections =
        "TIME_WINDOW_SECTION\n1 0 90\n2 5 20\n3 7 8\nSERVICE_TIME_SECTION\n2 3\n3 2\n";
    CHECK(numbers(read(timed)) == numbers(read(with(sections))));
    expect_refusal(columns, "expected 2 values");
    expect_refusal(edited(timed, "5 20 3", "5 20"), "file:13: expected 5 values");
    expect_refusal(edited(timed, "DEPOT", edited(sections, "5 20", "5 21") + "DEPOT"), "contradicts");
}

TEST_CASE("a load in LKH's unused column is not dropped in silence") {
    expect_refusal(edited(pickups, "3 0 0 10000000 1 3 5", "3 6 0 10000000 1 0 0"),
                   "file:14: this node's only load is in the second column");
    CHECK(warnings(edited(pickups, "3 0 0", "3 8 0")).empty());
}

TEST_CASE("a header that promises too much is refused") {
    expect_refusal(edited(clean, ": 3", ": 2000000000"),
                   "file:3: DIMENSION is '2000000000', and must be a number from 1 to 1000000");
    expect_refusal(edited(clean, ": 3", ": 1000000"), "has 3 rows, but DIMENSION is 1000000");
    expect_refusal(matrix("FULL_MATRIX", "0", 10'000), "has 1 entries");
    expect_refusal(matrix("FULL_MATRIX", "0", 10'001), "limit of 10000");
    expect_refusal("2000000000 10 0 0\n0 0", "from 0 to 999999");
}

TEST_CASE("a table is read as spreadsheets save it") {
    expect_clean(table, ten);
    CHECK(read(table, ten).ids == strings{"hub", "A", "B"});
    expect_clean(edited(table, ",", "\t"), ten);
    expect_clean("sep=;\nCustomers, May;;;\n;;;\n" + edited(edited(table, ",", ";"), ".", ",") + ";;;\n",
                 ten);
    expect_clean("\"Demand (kg)\", Y ,X,\n,0,0,\n4,4,3\n\"2,5\",2,\"-1,5\"", ten);
    expect_clean("\tx\ty\tdemand\n7\t0\t0\n8\t3\t4\t4\n9\t-1.5\t2\t2.5", ten);
    expect_clean("id,x,y,demand\nA,3,4,4\nDepot,0,0,0\nB,-1.5,2,2.5", ten);
    expect_clean("x,y,demand,depot\n3,4,4,no\n-1.5,2,2.5,\n0,0,0,1", ten);
    CHECK(read(edited(table, "A,", "\"Smith, \"\"Jo\"\"\nand Co\","), ten).ids[1] == "Smith, \"Jo\"\nand Co");
    CHECK(read(edited(table, "A", "\xC4"), ten).ids[1] == "Ä");
    CHECK(read("x,y\n0,0\n1,1").vehicles == 1);

    const auto data = read("Name;X;Y;Demand;Pickup;Ready time;Due date;Service\n"
                           "hub;0;0\nA;0;90;1 234,5;2;10;;0,5",
                           ten);
    CHECK(read("Lat;Lon\n0;0\n0;90").distances(0, 1) ==
          Approx(10007.56).margin(0.01)); // A quarter of the equator.
    CHECK(std::vector{data.demand(1), data.pickup(1), data.service_time(1)} == std::vector{1234.5, 2.0, 0.5});
    CHECK(data.window(1) == routing::time_window{10, routing::unlimited});
}

TEST_CASE("a doubtful table is refused with the line and the cause") {
    expect_refusal(table, "the vehicles' capacity must be given");
    expect_refusal("x,y\n0,0", "no column 'demand'", ten);
    expect_refusal(edited(table, ",y,", ",lat,"), "x and y, or latitude and longitude", ten);
    expect_refusal(edited(table, "id", "X"), "means the same", ten);
    expect_refusal(edited(table, ".", ","), "file:4: the row has 6 cells and the header 4", ten);
    expect_refusal(edited(table, "hub,0,0,0\n", ""), "file:2: the first row has a load", ten);
    expect_refusal(edited(table, "B", "A"), "file:4: the id 'A' is given twice", ten);
    expect_refusal(edited(edited(table, "hub", "depot"), "A", "DEPOT"), "several depots", ten);
    expect_refusal(edited(table, "A", "\"A"), "file:3: a quote is not closed", ten);
    expect_refusal(edited(edited(table, "hub", "depot"), "4,4", "4,"), "file:3: the row has no demand", ten);
    expect_refusal(edited(table, "3,4", ",4"), "file:3: a coordinate is missing", ten);
    expect_refusal("x;y\n0;0\n1.234;5", "file:3: a coordinate is '1.234', which may mean 1.234 or 1234");
    CHECK(read("x;y\n0;0\n1.234;0", {.decimal_mark = io::decimal_mark::comma}).distances(0, 1) == 1234);
    expect_refusal(std::string(table) + "Total,1.5,6,6.5", "file:5: the row looks like one of totals", ten);
    expect_refusal("lat,lon\n0,0\n120,5", "a latitude is '120'");
    expect_refusal("x,y,latest\n0,0,08:30", "times are plain numbers");
}

TEST_CASE("what is more than a plain table is left to read_tables") {
    const std::string plain(table);
    for (const std::string& text :
         {edited(plain, "demand", "demand,max stops"), edited(plain, "demand", "weight"),
          edited(plain, "4,4", "4,4 t"),
          edited(edited(plain, "demand", "demand (kg),pickup (t)"), "4,4", "4,4,1"),
          edited(edited(plain, "y,demand", "y,,demand"), "4,4", "4,fridge,4"), plain + "Depot South,9,9,0",
          plain + "warehouse,9,9,0", edited(plain, "demand", "demand,depot"), "Vehicles,1\n" + plain,
          "Capacity: 12 t\n" + plain}) {
        expect_refusal(text, "io::read_tables", ten);
    }
    for (const auto* text :
         {"x,y,latest\n0,0,08:30", "x,y,latest\n0,0,0830", "x,y,open,close\n0,0,800,1800\n3,4,830,900",
          "id,x,y,latest\n1,3,4,50\n2,0,0,99", "name,x,y\nA,3,4\nwarehouse,0,0",
          "x,y,open (h),service (min)\n0,0,0,0", "x,y,lat,lon\n8,50,50,8", "lat,lon,latest\n50,8,90",
          "x (m),y (km)\n0,0", "id,x,y,latest\nA,3,4,50\nyard,0,0,100"}) {
        expect_refusal(text, "io::read_tables");
    }
    expect_refusal(edited(plain, "B", "Depot"), "is a depot, but has a load", ten);
    expect_clean(edited(plain, "B", "Bus depot"), ten);
    CHECK(read("id,x,y,latest\n0,0,0,90\nA,3,4,50").window(1).latest == 50);
    CHECK(read("x,y,open,close\n0,0,0,1800\n3,4,830,900").window(1).earliest == 830);
    CHECK(read("name,x,y\nA,3,4\nB,0,0").ids[0] == "A"); // A tour is the same from any start.
}

TEST_CASE("each format has a reader of its own") {
    const auto file = [](std::string_view text) { return io::document("file", std::string(text)); };
    const io::document numbers_only = file("2 10 0 0\n0 0\n3 4 4\n-1.5 2 2.5");
    const auto expected = numbers(read(clean));
    CHECK(numbers(io::read_vrplib(file(clean))) == expected);
    CHECK(numbers(io::read_vrplib_fleet(file(clean))) == expected);
    CHECK(numbers(io::read_vrplib_or_solomon(file(clean))) == expected);
    CHECK(numbers(io::read_or_library(numbers_only)) == expected);
    CHECK(numbers(io::read_plain_table(file(table), ten)) == expected);
    CHECK(io::read_vrplib(file(pickups)).pickup(1) == 7);
    CHECK(io::read_solomon(file(solomon)).window(1).latest == 20);
    CHECK(io::read_vrplib_or_solomon(file(solomon)).name == "tiny");
    CHECK(io::read_tsptw(file("2\n0 1 7 0\n0 9\n0 9")).distances(1, 0) == 7);

    const auto names_the_header = ContainsSubstring("<hillwalk/io/read.hpp>");
    CHECK_THROWS_WITH(io::read_cordeau(numbers_only), names_the_header);
    CHECK_THROWS_WITH(io::read_li_lim(numbers_only), names_the_header);
    CHECK_THROWS_WITH(io::read_vrplib_or_solomon(numbers_only), names_the_header);
    for (const std::string& text :
         {std::string(solomon), std::string(table), with("VEHICLES_FIXED_COST : 3"),
          with("PRIZE_SECTION\n2 1\n3 1"), edited(clean, "CVRP", "OVRP"), edited(clean, "1\n-1", "1\n2\n-1"),
          edited(edited(clean, ": 10", ": 10 9"), "1 0\n2 4\n3 2.5", "2 4 1\n3 2 1"),
          with("DURATION : 12\nTIME_WINDOW_SECTION\n2 0 9\n3 0 9")}) {
        CHECK_THROWS_WITH(io::read_vrplib(file(text)), names_the_header);
    }
}

TEST_CASE("each source file of a program reads the formats that it includes") {
    const std::string folder = "tests/fuzz/seeds/routing_instance/";
    const auto names_the_header = ContainsSubstring("include <hillwalk/io/read.hpp>");
    CHECK(numbers(read_usual(folder + "villages.vrp").data) ==
          numbers(hillwalk::read<any_model>(folder + "villages.vrp").data));
    CHECK(numbers(read_usual_with_windows(folder + "mornings.txt").data) ==
          numbers(hillwalk::read<any_model>(folder + "mornings.txt").data));
    CHECK_THROWS_WITH(read_usual(folder + "mornings.txt"), names_the_header);
    CHECK_THROWS_WITH(read_usual_with_windows(folder + "two_yards.vrp"), names_the_header);
}

TEST_CASE("a message carries no control character from the file") {
    expect_refusal(edited(clean, "2 4", "2 \x1B[2J"), "a demand is '\\u001b[2J'");
    CHECK(io::printable("a\xC2\x9B\xFF\xE2\x80\xAEé") == "a\\u009b\xEF\xBF\xBD\\u202eé");
    try {
        read(edited(clean, "2 4", "2 x"));
        FAIL("read");
    } catch (const io::read_error& error) {
        CHECK(error.line() == 12);
    }
}
