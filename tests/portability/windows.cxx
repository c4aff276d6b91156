// Reads, solves and saves after <windows.h>, under file names that no one code page has. `.ci/run portability`
// cross-compiles it, and runs it if HILLWALK_WINE names Wine.

#include <windows.h>

// Microsoft's headers leave these defined. MinGW's lack the last, and its standard library removes the others.
#include <version>
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#define small char

#include <hillwalk/declared.hpp>
#include <hillwalk/experiments.hpp>
#include <hillwalk/fronts.hpp>
#include <hillwalk/hillwalk.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/scheduling.hpp>

#if !defined(min) || !defined(max) || !defined(near) || !defined(far) || !defined(small)
#error "the macros of <windows.h> must be given back"
#endif

#include <cassert>
#include <cstdio>

namespace hw = hillwalk;
namespace fs = std::filesystem;

int main() {
    const fs::path folder = L"S\u00e3o Jo\u00e3o \u6771\u4eac";
    fs::create_directory(folder);
    const fs::path stops = folder / L"\u0416\u00fc.csv";
    hw::io::save(stops, "x,y,demand\r\n0,0,0\r\n0,3,1\r\n4,3,1\r\n4,0,1\r\n");
    const auto problem = hw::read<hw::cvrp>(stops, {.capacity = 3});
    assert(problem.data().name == "\xD0\x96\xC3\xBC");

    const hw::lns search{hw::routing::string_removal{}, hw::routing::greedy_reinsertion{}};
    hw::solver running(problem, hw::islands{search, 2}, {.iterations = 100});
    while (!running.done()) {
        running.run_iterations(10);
    }
    const auto result = running.stop();
    assert(result.feasible && result.cost == 14);

    // The second save replaces a file, beside a draft that another process has left.
    const fs::path answer = folder / L"\u89e3.sol";
    hw::io::save(answer, "older");
    hw::io::save(folder / ".hillwalk-0.tmp", "not ours");
    const std::string text = hw::io::routes_text(result.solution.routes(), result.cost);
    hw::io::save(answer, text);
    assert(hw::io::document::load(answer).text() == text && fs::file_size(answer) == text.size());
    assert(hw::io::document::load(folder / ".hillwalk-0.tmp").text() == "not ours");
    assert(GetFileAttributesW(answer.c_str()) != INVALID_FILE_ATTRIBUTES);

    try {
        hw::io::document::load(folder / L"\u0416.vrp");
        return 1;
    } catch (const hw::io::read_error& error) {
        assert(std::string_view(error.what()).find("\xD0\x96.vrp: cannot be read") != std::string_view::npos);
    }
    fs::remove_all(folder);
    std::puts("Read, solved and saved.");
}
