find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

set(HILLWALK_EXAMPLE_FLAGS "" CACHE STRING "A list of flags for the numbered examples, after those of the build type")

add_custom_target(examples)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cli/CMakeLists.txt)
  add_subdirectory(cli)
  add_dependencies(examples hillwalk_cli)
endif()

# The programs that take a file share their command line and their readers, which are slow to compile.
file(GLOB shared_sources CONFIGURE_DEPENDS problems/*.cpp)
list(FILTER shared_sources EXCLUDE REGEX "/schedules[.]cpp$")
add_library(example_command_line STATIC EXCLUDE_FROM_ALL ${shared_sources})
target_compile_options(example_command_line PRIVATE -O1)
target_link_libraries(example_command_line PUBLIC hillwalk::hillwalk CLI11::CLI11 nlohmann_json::nlohmann_json)
add_library(example_schedules STATIC EXCLUDE_FROM_ALL problems/schedules.cpp)
target_link_libraries(example_schedules PUBLIC example_command_line)

# Each source file here is a program: 03_flow_shop.cpp gives bin/flow-shop.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  string(REGEX REPLACE "^[0-9]+_" "" name ${name})
  string(REPLACE "_" "-" name ${name})
  file(STRINGS ${source} takes_no_argument REGEX "^int main\\(\\)")
  file(STRINGS ${source} uses_mpi REGEX "^#include <hillwalk/parallel/mpi")
  file(STRINGS ${source} uses_models REGEX "cvrp|vrpspd|vrptw|qcars")
  file(STRINGS ${source} uses_schedules REGEX "^#include \"problems/schedules")
  if(uses_mpi AND NOT HILLWALK_WITH_MPI)
    continue()
  endif()

  add_executable(${name} ${source})
  add_dependencies(examples ${name})
  if(uses_models AND (takes_no_argument OR name STREQUAL "experiment"))
    target_link_libraries(${name} PRIVATE hillwalk::compiled)
  else()
    target_link_libraries(${name} PRIVATE hillwalk::hillwalk)
  endif()
  if(uses_mpi)
    target_link_libraries(${name} PRIVATE hillwalk::mpi)
  elseif(uses_schedules)
    target_link_libraries(${name} PRIVATE example_schedules)
  elseif(NOT takes_no_argument)
    target_link_libraries(${name} PRIVATE example_command_line)
  elseif(BUILD_TESTING)
    # It runs for a moment, and no benchmark uses it, so more optimization would only slow the tests' build.
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
    add_test(NAME examples.${name} COMMAND ${name} WORKING_DIRECTORY ${HILLWALK_SCRATCH})
  endif()
  target_compile_options(${name} PRIVATE ${HILLWALK_EXAMPLE_FLAGS})
  # The programs for other problems than routing take minutes to optimize.
  if(NOT BUILD_TESTING OR NOT (takes_no_argument OR uses_models OR HILLWALK_TEST_BUILDS))
    set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endforeach()

# Its time goes to the compiled kernels, and its report is slow to optimize.
target_compile_options(experiment PRIVATE $<$<CONFIG:Release>:-O1>)
if(BUILD_TESTING)
  add_test(NAME examples.experiment COMMAND experiment examples/sample.vrp --time 0.01 --report example.html
           WORKING_DIRECTORY ${HILLWALK_SCRATCH})
endif()
