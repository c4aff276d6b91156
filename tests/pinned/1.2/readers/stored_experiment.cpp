// The experiment that release 1.2 saved still opens, and gives the tables that it gave then.

#include <hillwalk/experiments.hpp>
#include <hillwalk/hillwalk.hpp>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

namespace {

// Later releases may add columns at the end of a row.
bool keeps_rows(const std::filesystem::path& stored_file, const std::string& table) {
    std::ifstream stored(stored_file);
    std::istringstream present(table);
    int rows = 0;
    for (std::string was, is; std::getline(stored, was); ++rows) {
        if (!std::getline(present, is) || !(is + ',').starts_with(was + ',')) {
            std::cout << "stored: " << was << "\nnow:    " << is << '\n';
            return false;
        }
    }
    return rows > 1;
}

} // namespace

int main() {
    const auto files = std::filesystem::path(__FILE__).parent_path().parent_path() / "files";
    const auto results = hillwalk::read_experiment<double>(files / "runs.txt");
    return keeps_rows(files / "runs.csv", results.trials_csv()) &&
                   keeps_rows(files / "gaps.csv", hillwalk::gap_table(results).csv()) &&
                   keeps_rows(files / "parts.csv", hillwalk::part_table(results, 0).csv())
               ? 0
               : 1;
}
