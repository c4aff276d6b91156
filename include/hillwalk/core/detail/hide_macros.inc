// <windows.h> and Qt make macros of some plain words. Every public header begins with this file, which hides
// those macros, and ends with restore_macros.inc, which gives them back to the program. The pairs nest.

#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("near")
#pragma push_macro("far")
#pragma push_macro("small")
#pragma push_macro("slots")
#pragma push_macro("signals")
#pragma push_macro("foreach")

#undef min
#undef max
#undef near
#undef far
#undef small
#undef slots
#undef signals
#undef foreach

#include <hillwalk/core/detail/compiler.hpp>
