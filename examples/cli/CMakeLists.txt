# These are mostly CLI11, JSON and tables, which take longer to optimize than they ever run.
add_library(hillwalk_commands STATIC commands.cpp planning.cpp)
target_link_libraries(hillwalk_commands PRIVATE hillwalk::compiled nlohmann_json::nlohmann_json)
target_compile_options(hillwalk_commands PRIVATE $<$<CONFIG:Release>:-O1>)

# This one needs no precompiled header, and so gives a second core work while that is made.
add_library(hillwalk_arguments STATIC main.cpp)
target_link_libraries(hillwalk_arguments PRIVATE hillwalk::hillwalk CLI11::CLI11)
target_compile_options(hillwalk_arguments PRIVATE $<$<CONFIG:Release>:-O0>)

# Of an inline function the linker keeps the first copy, so the optimized searches come first.
add_library(hillwalk_searches OBJECT searches.cpp)
target_link_libraries(hillwalk_searches PRIVATE hillwalk::compiled)
# Neither waits for the compiled library, so that every core has work until the end.
set_target_properties(hillwalk_commands hillwalk_searches PROPERTIES OPTIMIZE_DEPENDENCIES ON)

add_executable(hillwalk_cli $<TARGET_OBJECTS:hillwalk_searches>)
set_target_properties(hillwalk_cli PROPERTIES OUTPUT_NAME hillwalk)
target_link_libraries(hillwalk_cli PRIVATE hillwalk::compiled hillwalk_arguments hillwalk_commands)
