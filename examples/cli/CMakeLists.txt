# Each problem's searches are one source file, so that they compile in parallel and apart from the rest.
file(GLOB searches CONFIGURE_DEPENDS problems/*.cpp)

add_executable(hillwalk_cli ${searches} commands.cpp main.cpp)
set_target_properties(hillwalk_cli PROPERTIES OUTPUT_NAME hillwalk)
target_link_libraries(hillwalk_cli PRIVATE hillwalk::hillwalk CLI11::CLI11 nlohmann_json::nlohmann_json)

# These two are mostly CLI11 and JSON, which take longer to optimize than they ever run.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O0>)
set_source_files_properties(commands.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
