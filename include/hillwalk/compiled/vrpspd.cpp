#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_KERNELS(template, vrpspd)
HILLWALK_TUNED_SEARCH(template, vrpspd)
HILLWALK_CATALOG(template, vrpspd)

} // namespace hillwalk
