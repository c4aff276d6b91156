#include "support/catch.hpp"
#include "support/ring.hpp"

#include <hillwalk/experiments.hpp>
#include <hillwalk/search/any_search.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace hw = hillwalk;

namespace {

const hw::simulated_annealing annealing{.moves = support::reversal{}, .moves_per_iteration = 20};

struct annealing_recipe {
    static constexpr std::string_view name = "annealing";
    static constexpr std::string_view summary = "As many moves in an iteration as there are cities";
    void parameters(hw::parameter_visitor auto /*visit*/) {}
    auto operator()(const support::ring& problem) const {
        auto search = annealing;
        search.moves_per_iteration = problem.size;
        return search;
    }
};

using ring_run = hw::run_context<support::ring>;
using entry = hw::named_search<hw::any_search<support::ring>>;

bool is_near(double value, double expected) {
    return std::abs(value - expected) <= 1e-11 * std::abs(expected);
}

std::size_t count_of(std::string_view text, std::string_view part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

template <class Cost>
using runs = std::vector<std::optional<Cost>>;

// The results of searches "A", "B", ..., from the costs of their runs on each instance.
template <class Cost>
hw::experiment_report<Cost> results_of(const std::vector<std::vector<runs<Cost>>>& costs,
                                       const runs<Cost>& best_known = {}) {
    hw::experiment_report<Cost> report;
    for (std::size_t instance = 0; instance < costs.size(); ++instance) {
        char name = 'A';
        for (const runs<Cost>& of_search : costs[instance]) {
            auto& row = report.rows.emplace_back();
            row.instance = "i" + std::to_string(instance);
            row.search = std::string(1, name++);
            row.best_known = instance < best_known.size() ? best_known[instance] : std::nullopt;
            for (const std::optional<Cost>& cost : of_search) {
                row.trials.push_back({row.trials.size() + 1, cost, 1, 1});
            }
        }
    }
    return report;
}

// An experiment with a file, in which each thing that could differ can be changed.
struct saved_case {
    saved_case() { std::filesystem::remove(options.file); }

    [[nodiscard]] hw::experiment_report<int> run() const {
        return hw::experiment(instances, options, searches);
    }
    [[nodiscard]] std::string text() const {
        std::ostringstream bytes;
        bytes << std::ifstream(options.file, std::ios::binary).rdbuf();
        return bytes.str();
    }
    void write(std::string_view bytes) const { std::ofstream(options.file, std::ios::binary) << bytes; }

    std::vector<hw::named_instance<support::ring>> instances{{"a\tb\n%41", support::ring(12)},
                                                             {"large", support::ring(20)}};
    hw::experiment_options options{
        .iterations = 10, .seeds = 2, .profile = true, .file = "experiments_test.runs"};
    std::vector<entry> searches{{"annealing", annealing},
                                {"faulty", [](hw::scored<support::ring>& /*current*/, ring_run& run) {
                                     if (run.problem().size == 20) {
                                         throw std::runtime_error("too\nlarge");
                                     }
                                 }}};
};

} // namespace

TEST_CASE("an experiment makes the runs that solve would") {
    const std::vector instances{hw::named_instance{"small", support::ring(12), 1'000'000},
                                hw::named_instance{"large", support::ring(30), 0}};
    const auto report =
        hw::experiment(instances, {.iterations = 20, .seeds = 3, .first_seed = 4},
                       hw::named_search{"plain", annealing}, hw::named_search{"recipe", annealing_recipe{}});
    REQUIRE(report.rows.size() == 4);
    for (std::size_t index = 0; index < 4; ++index) {
        const auto& row = report.rows[index];
        const auto& problem = instances[index / 2].problem;
        CHECK(row.instance == instances[index / 2].name);
        CHECK(row.search == (index % 2 == 0 ? "plain" : "recipe"));
        CHECK(row.target == instances[index / 2].target);
        CHECK(row.reached_target() == (index < 2 ? 3 : 0));
        REQUIRE(row.trials.size() == 3);
        const auto search = index % 2 == 0 ? annealing : annealing_recipe{}(problem);
        for (std::size_t run = 0; run < 3; ++run) {
            CHECK(row.trials[run].cost ==
                  hw::solve(problem, search, {.iterations = 20, .seed = 4 + run}).cost);
            CHECK(row.trials[run].iterations == 20);
        }
    }

    const hw::named_search plain{"plain", annealing};
    const auto brief =
        hw::experiment(instances, {.iterations = 20, .seeds = 1, .stop_at_target = true}, plain);
    CHECK(brief.rows[0].trials[0].iterations == 0);
    CHECK(brief.rows[1].trials[0].iterations == 20);
    CHECK_THROWS_AS(hw::experiment(instances, {.seeds = 0}, plain), hw::invalid_setting);
}

TEST_CASE("a report's figures are of the feasible runs") {
    const hw::experiment_report<hw::maximized<int>> report{
        {{"a \"b\"", "s", {{1, 2, 7, 1, {}}, {2, 6, 7, 1, 0.25}, {3, {}, 7, 1, {}}, {4, 4, 7, 1, 0.75}}, 4},
         {"c", "s", {{1, {}, 9, 2, {}}}}}};
    CHECK(report.csv() ==
          "instance,search,runs,feasible,best,mean,deviation,reached_target,seconds_to_target,errors\n"
          "\"a \"\"b\"\"\",s,4,3,6,4,2,2,0.5,0\n"
          "c,s,1,0,,,,,,0\n");
    CHECK(std::ranges::count(report.table(), '\n') == 3);
    CHECK(report.trials_csv().ends_with(",s,4,4,7,1,0.75,0,feasible,\nc,s,1,,9,2,,0,infeasible,\n"));
}

TEST_CASE("the tests of significance reproduce published examples") {
    // Hollander and Wolfe (1973), as R's manual gives them: depression before and after a therapy.
    const auto therapy = hw::wilcoxon_test({0.952, -0.147, 1.022, 0.43, 0.62, 0.59, 0.49, -0.08, 0.01});
    CHECK((therapy.exact && therapy.positive_ranks == 40 && therapy.p_value == 0.0390625));
    // Darwin's maize, as SciPy's manual gives it.
    const auto maize = hw::wilcoxon_test({6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75});
    CHECK((maize.negative_ranks == 24 && maize.p_value == 0.041259765625));
    // Hollander and Wolfe again: three ways to round first base, in hundredths of a second.
    const auto bases = hw::friedman_test(
        {{540, 550, 555}, {585, 570, 575}, {520, 560, 550}, {555, 550, 540}, {590, 585, 570}, {545, 555, 560},
         {540, 540, 535}, {545, 550, 535}, {525, 515, 500}, {585, 580, 570}, {525, 520, 510}, {565, 555, 545},
         {560, 535, 545}, {505, 500, 495}, {550, 550, 540}, {545, 555, 550}, {555, 555, 535}, {545, 550, 555},
         {550, 545, 525}, {565, 560, 540}, {570, 565, 555}, {630, 630, 625}});
    CHECK(is_near(bases.chi_squared, 11.1428571428571));
    CHECK(is_near(bases.p_value, 0.00380504077551136));
    CHECK(is_near(bases.mean_ranks[0], 53.0 / 22));
}

TEST_CASE("the tests of significance give the values of R 4.2.2 with ties and zeros") {
    const auto agrees = [](const std::vector<double>& differences, double v, double p, bool exact) {
        const auto found = hw::wilcoxon_test(differences);
        return found.positive_ranks == v && is_near(found.p_value, p) && found.exact == exact;
    };
    CHECK(agrees({15, -7, 5, 20, 0, -9, 17, -12, 5, -10}, 27, 0.635289318835207, false));
    CHECK(agrees({1, 2, 2, -3, 3, 3, 4, -1, 5, 5, 6, 2}, 69.5, 0.0181522544263235, false));
    CHECK(agrees({0, 0, 1, 2, -3, 4, 5, 6, 7}, 25, 0.0759269629825577, false));
    CHECK(agrees({1, 1, 1, 1, 1}, 15, 0.0368884257070499, false));
    CHECK(agrees({1, -1}, 1.5, 1, false));
    CHECK(agrees({1, 2, -3}, 3, 1, true));
    std::vector<double> many;
    for (int size = 1; size <= 49; ++size) {
        many.push_back(size % 3 == 0 ? -size : size);
    }
    CHECK(agrees(many, 817, 0.0417038542324235, true));
    many.push_back(50);
    CHECK(agrees(many, 867, 0.0270634921760479, false));

    const auto tied = hw::friedman_test(
        {{1, 1, 2, 3}, {2, 2, 2, 2}, {1, 3, 3, 4}, {2, 1, 4, 4}, {1, 2, 3, 4}, {5, 5, 6, 6}});
    CHECK((is_near(tied.chi_squared, 13) && is_near(tied.p_value, 0.00463660543804172)));
    CHECK(std::ranges::equal(hw::holm_correction({0.01, 0.04, 0.03, 0.005, 0.04, 0.6}),
                             std::vector{0.05, 0.12, 0.12, 0.03, 0.12, 0.6}, is_near));

    // Here R has no number.
    CHECK(hw::wilcoxon_test({0, 0}).p_value == 1);
    CHECK(hw::friedman_test({{2, 2}, {3, 3}}).p_value == 1);
    CHECK_THROWS_AS(hw::wilcoxon_test({1, std::nan("")}), hw::invalid_setting);
}

TEST_CASE("a gap is from the best known cost, or else from the best found, whatever its sign") {
    const hw::comparison plain = results_of<int>({{{110, 130}, {90, 100}}, {{-40}, {-50}}}, {100});
    CHECK(hw::gap_table(plain).csv() ==
          "instance,best known,A,B\ni0,100,20,-5\ni1,-50*,20,0\nmean gap (%),,20,-2.5\nmean rank,,2,1\n");
    CHECK(count_of(hw::html_report(plain), "was beaten on i0 (90)") == 1);

    const hw::comparison largest = results_of<hw::maximized<int>>({{{150}, {210}}}, {200});
    CHECK((largest.gap(0, 0) == 25 && largest.gap(0, 1) == -5 && largest.rank(0, 1) == 1));

    const hw::comparison zero = results_of<int>({{{0, 1}, {3, 3}}, {{210}, {200}}});
    CHECK((zero.absolute() && zero.mean_gap(0) == 5.25 && zero.mean_gap(1) == 1.5));
}

TEST_CASE("a shorter distance does not make up for a vehicle more") {
    using cost = hw::lexicographic<int, double>;
    const auto results =
        results_of<cost>({{{cost{5, 80}}, {cost{4, 110}}, {cost{4, 100 + 1e-13}}, {cost{4, 100}}}});
    const hw::comparison vehicles = results;
    CHECK((vehicles.level() == 0 && vehicles.gap(0, 0) == 25 && vehicles.gap(0, 1) == 0));
    CHECK(vehicles.friedman().mean_ranks == std::vector{4.0, 3.0, 1.5, 1.5});
    CHECK(count_of(hw::gap_table({results, {.level = 1}}).csv(), "\ni0,4/100,1 of 1 behind,10,0,0\n") == 1);

    const hw::comparison same_fleet = results_of<cost>({{{cost{4, 120}}}}, {cost{4, 100}});
    CHECK((same_fleet.level() == 1 && same_fleet.gap(0, 0) == 20));
    const hw::comparison smaller_fleet = results_of<cost>({{{cost{3, 150}}, {cost{3, 120}}}}, {cost{4, 100}});
    CHECK((smaller_fleet.gap(0, 0) == -25 && smaller_fleet.on_level(1).gap(0, 0) == 25));
}

TEST_CASE("a failed run never helps its search in a mean, a rank or a test") {
    hw::random_source random(1);
    for (int round = 0; round < 200; ++round) {
        std::vector<std::vector<runs<int>>> costs(8, std::vector<runs<int>>(2, runs<int>(2)));
        for (auto& instance : costs) {
            for (runs<int>& search : instance) {
                for (std::optional<int>& cost : search) {
                    cost = random.chance(0.2) ? std::nullopt : std::optional(random.between(100, 105));
                }
            }
        }
        const runs<int> best_known(8, 100);
        const hw::comparison before = results_of(costs, best_known);
        const std::size_t instance = random.below(8);
        costs[instance][0][random.below(2)].reset();
        const hw::comparison after = results_of(costs, best_known);
        const auto lead_of_first = [](const hw::pair_test& pair) {
            return (pair.better == 0 ? 1 : -1) * (pair.test.negative_ranks - pair.test.positive_ranks);
        };
        REQUIRE((!after.gap(instance, 0) && !after.mean_gap(0)));
        REQUIRE(after.rank(instance, 0) >= before.rank(instance, 0));
        // A failure that evens out a larger number of the rival's changes the ranks of the other differences.
        if (after.rank(instance, 0) == 2 && before.gap(instance, 0) && before.gap(instance, 1)) {
            REQUIRE(lead_of_first(after.pairs()[0]) <= lead_of_first(before.pairs()[0]));
        }
    }
    auto results = results_of<int>({{{100, {}, {}}, {200, 200, 200}}, {{{}, {}}, {{}, {}}}});
    results.rows[0].trials[1].error = "out of memory";
    CHECK(hw::gap_table(results).csv() ==
          "instance,best found,A,B\ni0,100,\"1 of 3 threw, 1 of 3 infeasible\",100\n"
          "i1,none,2 of 2 infeasible,2 of 2 infeasible\nmean gap (%),,none,none\n"
          "mean rank,,1.75,1.25\nfailed runs,,4,2\nmean gap on the 1 solved,,none,100\n");
    const std::string page = hw::html_report(results);
    CHECK(count_of(page, "<td class=\"name\">threw: out of memory") == 1);
    CHECK(count_of(page, "nan") + count_of(page, "inf,") + count_of(page, "inf ") == 0);
}

TEST_CASE("a comparison says what is real, and when there are too few instances to tell") {
    std::vector<std::vector<runs<int>>> costs;
    const auto add_instance = [&] {
        const int size = static_cast<int>(costs.size());
        costs.push_back({{120 + (3 * size)}, {100}, {110 + (size % 2 == 0 ? 11 + (4 * size) : size)}});
    };
    while (costs.size() < 6) {
        add_instance();
    }
    const hw::comparison few = results_of(costs);
    CHECK((few.instances_needed() == 7 && !few.pairs()[0].significant));
    CHECK(hw::conclusions(few).starts_with("There are too few instances"));
    add_instance();
    const hw::comparison enough = results_of(costs);
    CHECK(
        hw::conclusions(enough).starts_with("B is significantly better than A and C.\nNo other difference"));
    CHECK(count_of(hw::test_table(enough).csv(), "\nB,A,7,0,0,0,0.015625,0.046875,yes\n") == 1);

    // Five equal wins have a p-value of 0.037 by the normal approximation, but a chance of 1 in 16.
    costs.assign(5, {{100}, {101}});
    costs.resize(8, {{100}, {100}});
    CHECK(!hw::comparison(results_of(costs)).pairs()[0].significant);
}

TEST_CASE("runs that were stopped at the target tie, however far they passed it") {
    using gain = hw::maximized<int>;
    auto results = results_of<gain>(std::vector(8, std::vector<runs<gain>>{{130}, {101}, {90}}));
    for (auto& row : results.rows) {
        row.target = row.best_known = 100;
    }
    CHECK(hw::conclusions(results).starts_with("A is significantly better than B and C."));
    results.setup = hw::experiments::detail::setup_of({.stop_at_target = true});
    const hw::comparison stopped = results;
    CHECK((stopped.mean_gap(0) == 0 && stopped.mean_gap(1) == 0 && stopped.mean_gap(2) == 10));
    CHECK(hw::conclusions(stopped).starts_with("A and B are significantly better than C."));
    CHECK(count_of(hw::conclusions(stopped), "stopped at their targets") == 1);
    CHECK(count_of(hw::html_report(stopped), "was beaten on i0 (130)") == 1);
}

TEST_CASE("searches with one name, or with none, are told apart") {
    auto results = results_of<int>({{{1}, {2}, {3}, {4}}});
    results.rows[1].search = "";
    results.rows[2].search = "A";
    CHECK(hw::comparison(results).searches() ==
          std::vector<std::string>{"A (search 0)", "search 1", "A (search 2)", "D"});
}

TEST_CASE("names stay text in every format") {
    const hw::text_table table{
        {{{"name"}, {"gap"}}, {{"[a_b] & 5% <i>|\\--"}, {"-1.0", -1.04, true}}, {{"=1+1\n"}, {"é"}}}};
    CHECK(table.csv() == "name,gap\n[a_b] & 5% <i>|\\--,-1.04\n\"'=1+1\n\",é\n");
    CHECK(table.text() == "name                 gap\n[a_b] & 5% <i>|\\--  -1.0\n=1+1\\u000a             é\n");
    CHECK(count_of(table.markdown(), R"(| \[a\_b\] \& 5% \<i\>\|\\--  | **-1.0**  |)") == 1);
    CHECK(count_of(table.latex(),
                   R"({[}a\_b] \& 5\% {\ttfamily\char60}i{\ttfamily\char62}{\ttfamily\char124})"
                   R"({\ttfamily\char92}-{}- & \textbf{$-$1.0} \\)") == 1);

    const std::string name = "\"><script>x</script>";
    auto results = results_of<int>({{{1, {}}, {2, 2}}, {{1}, {2}}});
    for (auto& row : results.rows) {
        row.instance += name;
        row.search += name;
        row.profile = {1, {{.name = name}}};
    }
    results.rows[0].trials[1].error = name;
    results.setup = {{{name, name}}, {{name, name}, {name, name}}};
    const std::string page = hw::html_report({results, {.title = name}});
    CHECK(count_of(page, "<script") + count_of(page, "x</") + count_of(page, "src=") +
              count_of(page, "href=\"http") ==
          0);
    CHECK(count_of(page, "<svg") == 9);
}

TEST_CASE("the plots show the median and the quartiles of the courses, and the times to the target") {
    auto results = results_of<int>({{{100, 110, 120, 140, {}}}});
    results.rows[0].target = 120;
    for (auto& run : results.rows[0].trials) {
        if (const double seed = static_cast<double>(run.seed); run.cost) {
            run.course = {{seed / 100, 200}, {seed / 10, *run.cost}};
        }
    }
    const hw::comparison compared = results;
    const auto curves = hw::experiments::detail::convergence_of(compared, {0}, 0, {"", 0.001, 1});
    CHECK((curves.median.front().x >= 0.03 && curves.median.front().x < 0.032 &&
           curves.median.front().y == 100));
    CHECK((curves.lower.back().y == 10 && curves.median.back().y == 20 && curves.upper.back().y == 40));
    CHECK(hw::experiments::detail::times_to_target(compared, {0})[0] ==
          std::vector{0.1, 0.2, 0.3, HUGE_VAL, HUGE_VAL});
}

TEST_CASE("a run's course is its new best solutions, in the measure of its budget") {
    const saved_case given;
    const auto report = hw::experiment(given.instances, {.seeds = 1, .evaluations = 3000}, given.searches);
    std::vector<hw::course_point<int>> heard;
    hw::solve(given.instances[1].problem, annealing, {.evaluations = 3000},
              [&](const hw::new_best<support::ring>& event) {
                  heard.push_back({static_cast<double>(event.evaluations), event.cost});
              });
    const auto& course = report.rows[2].trials[0].course;
    CHECK((course.size() > 5 && course.back().cost == report.rows[2].trials[0].cost));
    for (const hw::course_point<int>& point : heard) {
        const auto kept =
            std::ranges::find_if(course, [&](const auto& each) { return each.cost <= point.cost; });
        REQUIRE((kept != course.end() && kept->spent >= point.spent && kept->spent <= 1.01 * point.spent));
    }
    CHECK((report.rows[3].errors() == 1 && report.rows[3].trials[0].error == "too\nlarge"));
    CHECK(report.table().ends_with("faulty threw on large with the seed 1: too\\u000alarge\n"));
    CHECK_THROWS_AS(hw::experiment(given.instances, {.iterations = -1}, given.searches), hw::invalid_setting);
}

TEST_CASE("runs go side by side, and waiting takes none of their processor time") {
    std::atomic<int> begun = 0;
    const std::vector<entry> waiting{{"waits", [&](hw::scored<support::ring>& /*current*/, ring_run& run) {
                                          for (++begun; begun < 2;) {
                                              std::this_thread::sleep_for(std::chrono::milliseconds(1));
                                          }
                                          std::this_thread::sleep_for(std::chrono::milliseconds(300));
                                          run.count_evaluations(run.interrupted_now() ? 0 : 1);
                                      }}};
    const saved_case given;
    std::ostringstream progress;
    const auto report = hw::experiment(
        given.instances,
        {.seeds = 1, .processor_time = std::chrono::milliseconds(250), .threads = 2, .progress = &progress},
        waiting);
    CHECK((report.rows[0].trials[0].evaluations == 1 && report.rows[1].trials[0].evaluations == 1));
    CHECK(progress.str().starts_with("\r0 of 2 runs\r1 of 2 runs, about"));

    const auto busy = hw::experiment(
        given.instances, {.seeds = 1, .processor_time = std::chrono::milliseconds(5)}, given.searches);
    CHECK(busy.rows[0].trials[0].seconds >= 0.005);
    CHECK(hw::experiment(given.instances, {.iterations = 9, .threads = 3}, given.searches).csv() ==
          hw::experiment(given.instances, {.iterations = 9}, given.searches).csv());
}

TEST_CASE("an experiment that was cut off anywhere goes on to the same results") {
    saved_case given;
    const auto whole = given.run();
    const std::string text = given.text();
    CHECK(hw::html_report(given.run()) == hw::html_report(whole));
    CHECK(hw::html_report(hw::read_experiment<int>(given.options.file)) == hw::html_report(whole));
    CHECK(count_of(hw::part_table(whole, 0).csv(), "\nreversal,local search,20,") == 1);
    CHECK(whole.setup.searches[0].value.starts_with("simulated annealing (reversal"));
    CHECK(given.text() == text);

    const std::size_t results = text.find("\nrun\t") + 1;
    std::vector<std::size_t> cuts{text.size() - 1, text.size() - 2};
    for (std::size_t cut = results; cut < text.size(); cut += 131) {
        cuts.push_back(cut);
    }
    for (const std::size_t cut : cuts) {
        const std::string kept = text.substr(0, cut);
        given.write(kept + std::string(cut % 3, '\0'));
        CHECK(given.run().csv() == whole.csv());
        CHECK(given.text().starts_with(kept.substr(0, kept.rfind('\n'))));
        CHECK(count_of(given.text(), "\n") == count_of(text, "\n"));
    }

    std::string edited = "\xEF\xBB\xBF";
    for (const char letter : text) {
        edited += letter == '\n' ? "\r\n" : std::string(1, letter);
    }
    given.write(edited);
    given.instances[0].best_known = 5;
    CHECK(given.run().trials_csv() == whole.trials_csv());
    CHECK(hw::read_experiment<int>(given.options.file).rows[0].best_known == 5);
}

TEST_CASE("the file of another experiment is refused, and left as it is") {
    const saved_case first;
    static_cast<void>(first.run());
    const auto refusal = [](const saved_case& other) -> std::string {
        const std::string before = other.text();
        try {
            static_cast<void>(other.run());
        } catch (const hw::io::read_error& error) {
            CHECK(other.text() == before);
            return error.what();
        }
        return "accepted";
    };
    const auto refused = [&](std::string_view cause, void (*change)(saved_case&)) {
        saved_case other = first;
        change(other);
        CHECK(count_of(refusal(other), cause) == 1);
    };
    refused("'seeds' it has '1 to 2', not '1 to 3'", [](saved_case& other) { other.options.seeds = 3; });
    refused("'iterations' it has '10', not '11'", [](saved_case& other) { other.options.iterations = 11; });
    refused("also has the search 'faulty'", [](saved_case& other) { other.searches.pop_back(); });
    refused("'large' it has 'no target'", [](saved_case& other) { other.instances[1].target = 3; });
    refused("instance 'large' have changed",
            [](saved_case& other) { other.instances[1].problem = support::ring(21); });
    refused("search 'annealing' now takes another course", [](saved_case& other) {
        auto changed = annealing;
        changed.moves_per_iteration = 21;
        other.searches[0].search = changed;
    });
    refused("search 'faulty' now takes another course on the instance 'large'", [](saved_case& other) {
        other.searches[1].search = [](hw::scored<support::ring>& /*current*/, ring_run& /*run*/) {};
    });
    CHECK_THROWS_AS(hw::read_experiment<hw::maximized<int>>(first.options.file), hw::io::read_error);

    std::string damaged = first.text();
    damaged[damaged.find("\nrun\t0") + 5] = '1';
    first.write(damaged);
    CHECK(count_of(refusal(first), ":15: this line is damaged") == 1);
    first.write("hillwalk experiment, format 2\n");
    CHECK(count_of(refusal(first), "later release") == 1);
    first.write("my thesis");
    CHECK(count_of(refusal(first), "not the file of an experiment") == 1);
}

TEST_CASE("a search on several threads gets no file refused by chance") {
    saved_case given;
    int luck = 0;
    given.searches = {
        {"threads", [&](hw::scored<support::ring>& /*current*/, ring_run& run) {
             std::thread([&] { run.count_evaluations(run.interrupted_now() ? 0 : luck); }).join();
         }}};
    const std::string first = given.run().trials_csv();
    luck = 1;
    CHECK(given.run().trials_csv() == first);
}

TEST_CASE("a file of format 1 opens") {
    const saved_case given;
    given.write("hillwalk experiment, format 1\n"
                "runs\twhole\t2\t1\t4294589915\n"
                "setting\tseeds\t1 to 2\t403516464\n"
                "search\ta%09b\tILS\t1554325605\n"
                "instance\t100%25\t0\t1\t40\t9\t16\t8\t2581566086\n"
                "run\t0\t2\t0\t1\tbad\t0\t0\t0\t0\t1445996092\n"
                "run\t0\t1\t1\t42\t0\t20\t400\t0.5\t0\t0\t50\t7\t42\t739037307\n"
                "profile\t0\t0.25\tswap\t0\t9\t3\t-1.5\t4\t0.125\t5\t2\t3084985648\n");
    const auto report = hw::read_experiment<int>(given.options.file);
    CHECK(report.trials_csv().ends_with(
        "\n100%,a\tb,1,42,20,0.5,,400,feasible,\n100%,a\tb,2,,0,0,,0,error,bad\n"));
    CHECK((report.rows[0].best_known == 40 && report.rows[0].trials[0].course[1].spent == 7));
    CHECK(report.setup.measure == hw::budget_measure::iterations);
    CHECK(hw::part_table(report, 0).csv().ends_with("\nswap,local search,9,50,100,33.3333333333,40\n"));
}
