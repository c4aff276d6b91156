#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_USUAL_READERS(template)
HILLWALK_GENERAL_READER(template)
HILLWALK_CAR_RENTER_READERS(template)
HILLWALK_ROUTES_AND_PLOTS(template)

} // namespace hillwalk
