#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_ROUTE_MODEL(template, vrpspdtw)

} // namespace hillwalk
