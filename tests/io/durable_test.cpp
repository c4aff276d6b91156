// `save` against a stand-in for `fsync`, which tells what was synchronized when, and can fail.

#include "support/catch.hpp"

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/save.hpp>

#include <cerrno>
#include <filesystem>
#include <string>
#include <vector>

#include <sys/stat.h>
#include <unistd.h>

namespace {

const std::filesystem::path target = "durable.txt";
std::vector<std::string> synchronized;
int folder_error = 0;

} // namespace

extern "C" int fsync(int descriptor) { // NOLINT(readability-inconsistent-declaration-parameter-name)
    struct stat status{};
    const bool is_folder = ::fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode);
    synchronized.push_back(std::string(is_folder ? "folder" : "file") +
                           (std::filesystem::exists(target) ? " after" : " before"));
    errno = folder_error;
    return is_folder && folder_error != 0 ? -1 : 0;
}

TEST_CASE("save synchronizes the file before its rename, and the folder after it") {
    std::filesystem::remove(target);
    hillwalk::io::save(target, "first");
    CHECK(synchronized == std::vector<std::string>{"file before", "folder after"});

    folder_error = EINVAL; // The file system cannot do it.
    CHECK_NOTHROW(hillwalk::io::save(target, "second"));
    folder_error = EIO;
    CHECK_THROWS_WITH(hillwalk::io::save(target, "third"),
                      Catch::Matchers::ContainsSubstring("outlast a crash"));
    CHECK(hillwalk::io::document::load(target).text() == "third");
    std::filesystem::remove(target);
}
