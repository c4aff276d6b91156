# This source file must not see io/read.hpp, which the precompiled header includes.
target_sources(io_instances_test PRIVATE usual_formats.cpp)
set_source_files_properties(usual_formats.cpp TARGET_DIRECTORY io_instances_test PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# The test of the tables compares this page with the code.
configure_file(${PROJECT_SOURCE_DIR}/docs/titles.md ${HILLWALK_SCRATCH}/docs/titles.md COPYONLY)
