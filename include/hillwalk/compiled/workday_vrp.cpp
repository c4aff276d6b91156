#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_KERNELS(template, workday_vrp)
HILLWALK_TUNED_SEARCH(template, workday_vrp)
HILLWALK_CATALOG(template, workday_vrp)

} // namespace hillwalk
