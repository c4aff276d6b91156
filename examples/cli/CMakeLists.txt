# These two are mostly CLI11 and JSON, which take longer to optimize than they ever run.
add_library(hillwalk_commands STATIC commands.cpp main.cpp)
target_link_libraries(hillwalk_commands PRIVATE hillwalk::compiled CLI11::CLI11 nlohmann_json::nlohmann_json)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O0>)
set_source_files_properties(commands.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

# Of an inline function the linker keeps the first copy, so the optimized searches come first.
add_executable(hillwalk_cli searches.cpp)
set_target_properties(hillwalk_cli PROPERTIES OUTPUT_NAME hillwalk)
target_link_libraries(hillwalk_cli PRIVATE hillwalk::compiled hillwalk_commands)
