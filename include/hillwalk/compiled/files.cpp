#include <hillwalk/compiled/detail/instances.hpp>

namespace hillwalk {

HILLWALK_FILES(template)

} // namespace hillwalk
