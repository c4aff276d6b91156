cmake_minimum_required(VERSION 3.25...3.31)

project(
  hillwalk
  VERSION 1.2.0
  DESCRIPTION "Header-only C++20 library of composable metaheuristics"
  LANGUAGES CXX)

option(HILLWALK_WITH_MPI "Provide hillwalk::mpi, for islands across machines" OFF)
option(HILLWALK_WITH_COMPILED "Provide hillwalk::compiled, with the models' kernels, the readers and the recipes" OFF)
option(HILLWALK_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

include(.cmake/hillwalk-boost.cmake)
if(NOT TARGET Boost::headers)
  message(FATAL_ERROR ${hillwalk_boost_advice})
endif()
find_package(Threads REQUIRED)

add_library(hillwalk INTERFACE)
add_library(hillwalk::hillwalk ALIAS hillwalk)
target_include_directories(hillwalk INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(hillwalk INTERFACE cxx_std_20)
target_link_libraries(hillwalk INTERFACE Boost::headers Threads::Threads)
hillwalk_use_boost(hillwalk)

if(HILLWALK_WITH_MPI)
  include(.cmake/hillwalk-mpi.cmake)
endif()

# Inside another project, hillwalk is its headers and nothing more.
if(PROJECT_IS_TOP_LEVEL)
  option(HILLWALK_BUILD_EXAMPLES "Build the hillwalk program, and offer the target `examples`" ON)
  option(HILLWALK_BUILD_BENCHMARKS "Offer the target `benchmarks`" OFF)
  option(BUILD_TESTING "Build the tests" ON)

  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
  endif()
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
  endif()
endif()

if(HILLWALK_WITH_COMPILED OR PROJECT_IS_TOP_LEVEL)
  set(hillwalk_include_folder ${PROJECT_SOURCE_DIR}/include)
  include(.cmake/hillwalk-compiled.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  if(BUILD_TESTING)
    enable_testing()
    # Examples and the manual's programs run here. They find examples/sample.vrp as they would in
    # the checkout, and what they write stays in the build folder.
    set(HILLWALK_SCRATCH ${PROJECT_BINARY_DIR}/scratch)
    file(MAKE_DIRECTORY ${HILLWALK_SCRATCH}/examples)
    configure_file(examples/sample.vrp ${HILLWALK_SCRATCH}/examples/sample.vrp COPYONLY)
  endif()
  if(HILLWALK_BUILD_EXAMPLES)
    add_subdirectory(examples)
  endif()
  if(BUILD_TESTING)
    add_subdirectory(tests)
  endif()
  if(HILLWALK_BUILD_BENCHMARKS)
    add_subdirectory(bench)
  endif()
endif()

if(HILLWALK_INSTALL)
  include(.cmake/install.cmake)
endif()
