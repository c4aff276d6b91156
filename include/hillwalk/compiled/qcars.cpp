#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_SOLVE(template, qcars)
HILLWALK_CATALOG(template, qcars)

} // namespace hillwalk
