#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_ROUTE_MODEL(template, vrptw)

} // namespace hillwalk
