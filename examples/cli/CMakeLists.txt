# These are mostly JSON, tables and the start of a search, which take longer to optimize than they ever run. They have
# much code in common, so they are compiled as one.
# They link the library without its precompiled header, which would take longer to make than it saves.
add_library(hillwalk_commands STATIC commands.cpp planning.cpp searches.cpp)
target_link_libraries(hillwalk_commands PRIVATE hillwalk_compiled nlohmann_json::nlohmann_json)
target_compile_options(hillwalk_commands PRIVATE $<$<CONFIG:Release>:-O1> ${hillwalk_quick_compile})
# It does not wait for the compiled library, so that every core has work until the end.
set_target_properties(hillwalk_commands PROPERTIES UNITY_BUILD ON OPTIMIZE_DEPENDENCIES ON)

# This one is nearly all CLI11.
add_library(hillwalk_arguments STATIC main.cpp)
target_link_libraries(hillwalk_arguments PRIVATE hillwalk::hillwalk CLI11::CLI11)
target_compile_options(hillwalk_arguments PRIVATE $<$<CONFIG:Release>:-O0>)

# Of an inline function the linker keeps the first copy, so the fully optimized code comes first.
add_executable(hillwalk_cli $<TARGET_OBJECTS:hillwalk_compiled>)
set_target_properties(hillwalk_cli PROPERTIES OUTPUT_NAME hillwalk)
target_link_libraries(hillwalk_cli PRIVATE hillwalk_arguments hillwalk_commands hillwalk_compiled)
