#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_MODEL(template, qcars)

} // namespace hillwalk
