#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_ROUTE_MODEL(template, cvrp)

} // namespace hillwalk
