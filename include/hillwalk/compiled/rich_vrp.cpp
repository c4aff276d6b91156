#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_KERNELS(template, rich_vrp)
HILLWALK_TUNED_SEARCH(template, rich_vrp)
HILLWALK_CATALOG(template, rich_vrp)

} // namespace hillwalk
