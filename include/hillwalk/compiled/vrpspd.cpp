#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_ROUTE_MODEL(template, vrpspd)

} // namespace hillwalk
