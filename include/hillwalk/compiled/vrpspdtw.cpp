#include <hillwalk/hillwalk.hpp>

namespace hillwalk {

HILLWALK_KERNELS(template, vrpspdtw)
HILLWALK_TUNED_SEARCH(template, vrpspdtw)
HILLWALK_CATALOG(template, vrpspdtw)

} // namespace hillwalk
