#include <hillwalk/compiled/detail/instances.hpp>

namespace hillwalk {

HILLWALK_MODEL(template, qcars)

} // namespace hillwalk
