#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/formats/solomon.hpp>
#include <hillwalk/io/formats/vrplib.hpp>
#include <hillwalk/routing/rules/time_windows.hpp>

#include <concepts>
#include <filesystem>

// A `read` for VRPLIB and Solomon files only. It compiles much faster than the one in read.hpp, which knows
// every format.
namespace hillwalk {
namespace io {

/// A model that is built from the data of a routing problem.
template <class Model>
concept routing_readable = std::constructible_from<Model, routing::instance>;

/// Reads a file as `read_solomon` does or, if it has another format, as `read_vrplib` does. Throws
/// `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_vrplib_or_solomon(const document& source,
                                                              const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        if (!detail::parse_solomon(input, data)) {
            detail::require_vrplib(input, "VRPLIB, TSPLIB or Solomon");
            detail::parse_vrplib(input, data);
        }
    });
}

namespace detail {

template <class Network>
inline constexpr bool has_window_rule = false;

template <template <class...> class Network, class... Rules>
inline constexpr bool has_window_rule<Network<Rules...>> =
    (std::same_as<Rules, routing::time_window_rule> || ...);

template <class Model>
concept keeps_windows = has_window_rule<typename Model::network_type>;

template <class Model>
struct usual_reader {
    static routing::instance read(const document& source, const read_options& options) {
        if constexpr (keeps_windows<Model>) {
            return read_vrplib_or_solomon(source, options);
        } else {
            return read_vrplib(source, options);
        }
    }
};

// The part of `read` that can be compiled ahead for a model.
template <class Reader>
HILLWALK_NOINLINE routing::instance read_with(const std::filesystem::path& path,
                                              const read_options& options) {
    return Reader::read(document::load(path), options);
}

// It is never defined: `decltype(reader_for<Model>(0))` names the reader that `read` uses. read.hpp adds an
// overload that matches 0 better, and so names its own reader wherever it is included.
template <class Model>
usual_reader<Model> reader_for(long);

} // namespace detail
} // namespace io

// read.hpp has a `read` that is more constrained, and so is chosen wherever it is included. This namespace
// gives the two different symbols, so each source file of a program gets the one that it asked for.
inline namespace usual_formats {

/// Reads a VRPLIB or TSPLIB file into a model: `read<cvrp>("A-n33-k5.vrp")`. A model with time windows reads
/// Solomon's format too. Throws `io::read_error` if the file is malformed or has another format, and what the
/// model throws if the data do not suit it.
template <io::routing_readable Model>
Model read(const std::filesystem::path& path, const io::read_options& options = {}) {
    return Model(io::detail::read_with<io::detail::usual_reader<Model>>(path, options));
}

} // namespace usual_formats
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
