#pragma once

#include <concepts>
#include <utility>

namespace hillwalk::detail {

template <class Signature>
class function_ref;

// Refers to a callable that outlives it. Code that takes one is compiled once for all callables, and it is
// far cheaper to compile than a `std::function`.
template <class Result, class... Arguments>
class function_ref<Result(Arguments...)> {
public:
    template <class Callable>
        requires(!std::same_as<Callable, function_ref>)
    function_ref(const Callable& callable)
        : callable_(&callable), call_([](const void* target, Arguments... arguments) -> Result {
              return (*static_cast<const Callable*>(target))(std::forward<Arguments>(arguments)...);
          }) {}

    Result operator()(Arguments... arguments) const {
        return call_(callable_, std::forward<Arguments>(arguments)...);
    }

private:
    const void* callable_;
    Result (*call_)(const void*, Arguments...);
};

} // namespace hillwalk::detail
