#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_FILES(template)

} // namespace hillwalk
