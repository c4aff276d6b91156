#pragma once

#include <hillwalk/routing/instance.hpp>

#include <string>

namespace files {

struct any_model {
    hillwalk::routing::instance data;

    explicit any_model(const hillwalk::routing::instance& given) : data(given) {}
};

// These call `hillwalk::read` in a source file that does not include io/read.hpp.
any_model read_usual(const std::string& path);
any_model read_usual_with_windows(const std::string& path);

} // namespace files
