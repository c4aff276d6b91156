// The problems and readers behind the qap and max-cut programs.
#include "../../examples/problems/readers.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/testing/check.hpp>

#include <string>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;

namespace {

examples::qap qap_of(const std::string& text) {
    return examples::read_qap({"file", text});
}

examples::max_cut graph_of(const std::string& text) {
    return examples::read_max_cut({"file", text});
}

// From random and from constructed solutions, whose caches are filled in different ways.
void check_with(const auto& problem, const auto& moves, const auto& form) {
    const auto built = hw::solve(problem, hw::greedy{form, 0.5}).solution;
    const auto hurried = hw::solve(problem, hw::greedy{form}, {.time = std::chrono::seconds(0)}).solution;
    for (const auto& found :
         {hw::testing::check(problem, moves), hw::testing::check(problem, moves, {.initial = built}),
          hw::testing::check(problem, moves, {.initial = hurried})}) {
        INFO(found);
        CHECK(found);
    }
}

} // namespace

TEST_CASE("the QAP's deltas hold for asymmetric matrices with diagonals and negative entries") {
    hw::random_source random;
    std::string text = "7";
    for (int entry = 0; entry < 2 * 7 * 7; ++entry) {
        text += ' ' + std::to_string(random.chance(0.4) ? 0 : random.between(-9, 99));
    }
    check_with(qap_of(text), hw::swaps{}, examples::place_facilities{});

    const auto problem = qap_of("3  0 1 0 0 0 2 0 0 0   0 3 5 7 0 11 13 17 0");
    CHECK(problem.evaluate(hw::permutation({1, 2, 0})) == (1 * 11) + (2 * 13));
}

TEST_CASE("the gains of a cut hold with negative weights, loops and parallel edges") {
    const auto graph = graph_of("5 7\n1 2 3\n2 1 4\n3 3 9\n2 3 -2\n3 4 1\n4 1 -5\n2 4 1000000000\n");
    check_with(graph, hw::flips{}, examples::place_vertices{});
    CHECK(graph.evaluate(hw::subset({1, 0, 1, 0, 0})).value == 3 + 4 - 2 + 1 - 5);
}

TEST_CASE("the readers take files as editors save them") {
    const auto graph = graph_of("\xEF\xBB\xBF# A path\r\n\r\n3\t2 \r\n1 2 +4 # Heavy\r\n\r\n2 3 2.0");
    CHECK(graph.evaluate(hw::subset({0, 1, 0})).value == 6);
    CHECK(qap_of("0").size() == 0);
    CHECK(graph_of("0 0").size() == 0);
}

TEST_CASE("a bad file gets its line and the cause") {
    CHECK_THROWS_WITH(qap_of(""), ContainsSubstring("file:1: the file ends where the size should be"));
    CHECK_THROWS_WITH(qap_of("90000\n1 2"), ContainsSubstring("but only 2 follow"));
    CHECK_THROWS_WITH(qap_of("1\n5\n1.5"),
                      ContainsSubstring("file:3: an entry of the second matrix is '1.5'"));
    CHECK_THROWS_WITH(qap_of("1\n5\n1.000"), ContainsSubstring("must be a whole number"));
    CHECK_THROWS_WITH(qap_of("1\n5\n6\n7"), ContainsSubstring("file:4: the file goes on"));
    CHECK_THROWS_WITH(qap_of("1 999999999999 999999999999"), ContainsSubstring("64 bits"));
    CHECK_THROWS_WITH(graph_of("2 1\n0 1 1"), ContainsSubstring("file:2: a vertex is '0'"));
    CHECK_THROWS_WITH(graph_of("2 2\n1 2\n2 1\n"), ContainsSubstring("file:2: this line must hold three"));
    CHECK_THROWS_WITH(graph_of("2 2\n1 2 1\n"), ContainsSubstring("ends after 1 of its 2 edges"));
    CHECK_THROWS_WITH(graph_of("2 1\n1 2 1\n1 2 1"), ContainsSubstring("file:3: the file goes on"));
    CHECK_THROWS_WITH(graph_of("2\n1 2 1"), ContainsSubstring("file:1: this line must hold two"));
}
