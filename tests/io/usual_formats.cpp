#include "usual_formats.hpp"

#include <hillwalk/io/read_usual.hpp>

#include <string>

namespace {

template <class... Rules>
struct network {};

struct timed_model : files::any_model {
    using any_model::any_model;
    using network_type = network<hillwalk::routing::time_window_rule>;
};

} // namespace

namespace files {

any_model read_usual(const std::string& path) {
    return hillwalk::read<any_model>(path);
}

any_model read_usual_with_windows(const std::string& path) {
    return any_model(hillwalk::read<timed_model>(path).data);
}

} // namespace files
