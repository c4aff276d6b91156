#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_KERNELS(template, cvrp)
HILLWALK_TUNED_SEARCH(template, cvrp)
HILLWALK_CATALOG(template, cvrp)

} // namespace hillwalk
