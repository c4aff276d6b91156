#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_ROUTE_MODEL(template, rich_vrp)

} // namespace hillwalk
