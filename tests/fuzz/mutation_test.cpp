#include "support/catch.hpp"
#include "targets.hpp"

#include <hillwalk/core/random.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>
#include <string>

namespace {

std::string mutated(std::string text, hillwalk::random_source<>& random) {
    const std::array<std::string, 16> pieces{"\n",         " ",    "-",    ",",     ";",   "\"",
                                             ".",          "0",    "-1",   "\nEOF", "nan", "1e999",
                                             "2000000000", "\x1B", "\xFF", {'\0'}};
    const auto place = [&] {
        return static_cast<std::size_t>(random.below(static_cast<int>(text.size()) + 1));
    };
    for (int changes = 1 + static_cast<int>(random.below(2)); changes > 0; --changes) {
        const std::size_t at = place();
        const auto length = static_cast<std::size_t>(random.below(12));
        switch (random.below(8)) {
        case 0:
            text.resize(at);
            break;
        case 1:
            text.erase(at, length);
            break;
        case 2:
            text.insert(at, text.substr(place(), 3 * length));
            break;
        default:
            text.replace(at, length % 2, pieces[random.below(static_cast<int>(pieces.size()))]);
        }
    }
    return text;
}

} // namespace

TEST_CASE("every reader takes its seeds, and takes or refuses their mutants cleanly") {
    hillwalk::random_source<> random(1);
    for (const fuzz::target& target : fuzz::targets) {
        const std::filesystem::directory_iterator folder(std::filesystem::path("tests/fuzz/seeds") /
                                                         target.name);
        for (const auto& path : std::set<std::filesystem::path>(begin(folder), end(folder))) {
            std::ifstream file(path, std::ios::binary);
            const std::string seed(std::istreambuf_iterator<char>(file), {});
            CAPTURE(path);
            REQUIRE(target.accepts(seed));
            constexpr int mutants = 150;
            int accepted = 0;
            for (int count = 0; count < mutants; ++count) {
                const std::string mutant = mutated(seed, random);
                CAPTURE(hillwalk::io::printable(mutant));
                REQUIRE_NOTHROW(accepted += target.accepts(mutant) ? 1 : 0);
            }
            // Both ends are exercised.
            CHECK(accepted > 0);
            CHECK(accepted < mutants);
        }
    }
}
