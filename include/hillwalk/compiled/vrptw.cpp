#include <hillwalk/compiled/detail/instances.hpp>

namespace hillwalk {

HILLWALK_ROUTE_MODEL(template, vrptw)

} // namespace hillwalk
