#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_KERNELS(template, vrptw)
HILLWALK_TUNED_SEARCH(template, vrptw)
HILLWALK_CATALOG(template, vrptw)

} // namespace hillwalk
