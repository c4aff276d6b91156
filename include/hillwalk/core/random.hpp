#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <boost/random/seed_seq.hpp>
#include <boost/random/taus88.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <array>
#include <bit>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numbers>
#include <utility>

namespace hillwalk {

/// Any engine of Boost.Random or of the standard library.
template <class Engine>
concept random_engine =
    std::constructible_from<Engine, boost::random::seed_seq&> && requires(Engine& engine) {
        { engine() } -> std::unsigned_integral;
        Engine::min();
        Engine::max();
    };

/// A container with a size and `[]`, such as a `std::vector`.
template <class Sequence>
concept indexed_sequence = requires(Sequence& sequence) {
    std::size(sequence);
    sequence[0];
};

namespace detail {

// Minus the logarithm of the middles of 256 steps from 1/2 to 1, by the series of the inverse hyperbolic
// tangent. Annealing takes one for each move, and `std::log` would cost more than many a move.
inline constexpr auto upper_half_logarithms = [] {
    std::array<double, 256> table{};
    for (std::size_t step = 0; step < table.size(); ++step) {
        const double middle = (256.5 + static_cast<double>(step)) / 512;
        const double ratio = (1 - middle) / (1 + middle);
        double power = ratio;
        for (int odd = 1; odd < 12; odd += 2, power *= ratio * ratio) {
            table[step] += 2 * power / odd;
        }
    }
    return table;
}();

} // namespace detail

/// The random number generator that runs use by default. It is small and fast, since a draw can cost more
/// than the move that it samples. It is Boost's `taus88`, whose own name would fill several lines of every
/// compile error.
struct default_engine : boost::random::taus88 {
    using boost::random::taus88::taus88;
};

/// The random numbers of a run. A seed gives the same draws with every standard library. It is also a
/// `std::uniform_random_bit_generator`, for `std::shuffle` and the standard's distributions, whose draws do
/// differ between libraries.
template <random_engine Engine = default_engine>
class random_source {
public:
    /// Sources with the same seed and different streams are independent.
    explicit random_source(std::uint64_t seed = 1, std::uint64_t stream = 0)
        : engine_(seeded(seed, stream)) {}

    /// The type of the raw draws.
    using result_type = std::uint32_t;
    /// The least raw draw.
    static constexpr result_type min() { return 0; }
    /// The greatest raw draw.
    static constexpr result_type max() { return UINT32_MAX; }
    /// A raw draw of 32 random bits.
    result_type operator()() { return bits(); }

    /// A uniform whole number from 0 to `count` - 1, for a count below 2^32. A count of 0 gives 0.
    template <std::integral Integer>
    Integer below(Integer count) {
        assert(static_cast<std::uint64_t>(count) <= UINT32_MAX && "the count must be from 0 to 2^32 - 1");
        // Multiplying and shifting needs no division (Lemire 2019). Its bias, count / 2^32, is immaterial
        // here.
        return static_cast<Integer>((std::uint64_t{bits()} * static_cast<std::uint64_t>(count)) >> 32U);
    }

    /// A uniform whole number from `low` to `high`, both included.
    int between(int low, int high) {
        assert(low <= high && "the range must not be empty");
        return low + below(high - low + 1);
    }

    /// A uniform real number strictly between 0 and 1, or between `low` and `high`.
    double uniform() { return (bits() + 0.5) * 0x1p-32; }
    double uniform(double low, double high) { return low + ((high - low) * uniform()); }
    /// True with this probability.
    bool chance(double probability) { return uniform() < probability; }

    /// Exponentially distributed, with mean 1: minus the logarithm of a uniform draw, to within 0.002.
    double exponential() {
        const std::uint32_t draw = bits() | 1U;
        const int halvings = std::countl_zero(draw);
        return (halvings * std::numbers::ln2) +
               detail::upper_half_logarithms[((draw << halvings) >> 23U) & 255U];
    }

    /// Puts the elements in a uniformly random order.
    template <indexed_sequence Sequence>
    void shuffle(Sequence& sequence) {
        using std::swap;
        for (std::size_t left = std::size(sequence); left > 1; --left) {
            swap(sequence[left - 1], sequence[below(left)]);
        }
    }

    /// Roulette wheel selection: an index, drawn in proportion to its weight. There must be at least one
    /// weight, and none may be negative. If all are 0, the draw is uniform.
    template <indexed_sequence Weights>
    std::size_t weighted(const Weights& weights) {
        const std::size_t count = std::size(weights);
        assert(count > 0 && "there must be a weight to draw");
        double total = 0;
        for (std::size_t index = 0; index < count; ++index) {
            assert(!(weights[index] < 0) && "a weight must not be negative");
            total += weights[index];
        }
        if (!(total > 0)) {
            return below(count);
        }
        double rest = uniform() * total;
        std::size_t index = 0;
        while (index + 1 < count && rest >= weights[index]) {
            rest -= weights[index++];
        }
        return index;
    }

    /// The generator itself, for the distributions of Boost.Random.
    Engine& engine() { return engine_; }

private:
    HILLWALK_NOINLINE static Engine seeded(std::uint64_t seed, std::uint64_t stream) {
        const auto word = [](std::uint64_t value) { return static_cast<std::uint32_t>(value); };
        boost::random::seed_seq words{word(seed), word(seed >> 32U), word(stream), word(stream >> 32U)};
        if constexpr (std::derived_from<Engine, boost::random::taus88>) {
            // Given the sequence itself, each of its three generators would take the same first word.
            std::array<std::uint32_t, 3> state{};
            words.generate(state.begin(), state.end());
            // The constructor that takes a range would bring Boost's exception classes into every program.
            using pair = typename Engine::base1_type;
            return Engine(pair(typename pair::base1_type(state[0]), typename pair::base2_type(state[1])),
                          typename Engine::base2_type(state[2]));
        } else {
            return Engine(words);
        }
    }

    std::uint32_t bits() {
        if constexpr (std::same_as<Engine, default_engine>) {
            return engine_();
        } else {
            return boost::random::uniform_int_distribution<std::uint32_t>(0, UINT32_MAX)(engine_);
        }
    }

    Engine engine_;
};

/// A `random_source` on any engine.
template <class Random>
concept random_like = requires(Random& random) {
    { random.below(1) } -> std::same_as<int>;
    { random.uniform() } -> std::same_as<double>;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
