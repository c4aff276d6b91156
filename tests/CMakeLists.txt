find_package(Catch2 REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Tests are many templates that run briefly, so a low level of optimization finishes first.
set(HILLWALK_TEST_FLAGS "-Og -UNDEBUG" CACHE STRING "Flags for the unit tests, after those of the build type")
option(HILLWALK_TEST_KERNELS "Compile the models once for all unit tests, which pays unless few are built" ON)
option(HILLWALK_TEST_BUILDS "Also build the manual's programs, all examples, mistakes and outside projects, as users would" OFF)
separate_arguments(test_flags NATIVE_COMMAND "${HILLWALK_TEST_FLAGS}")

add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(test_support INTERFACE ${test_flags})
target_compile_definitions(test_support INTERFACE HILLWALK_QUICK_BUILD _GLIBCXX_ASSERTIONS)
target_link_options(test_support INTERFACE ${test_flags})
target_link_libraries(test_support INTERFACE hillwalk::hillwalk Catch2::Catch2)

if(Catch2_VERSION VERSION_LESS 3)
  add_library(test_main STATIC support/catch_main.cpp)
  target_compile_options(test_main PRIVATE -O0)
  target_link_libraries(test_main PUBLIC Catch2::Catch2)
else()
  add_library(test_main ALIAS Catch2::Catch2WithMain)
endif()

file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(test_headers PRIVATE test_support)
target_compile_definitions(test_headers PRIVATE HILLWALK_COMPILED)
# That the headers compile by themselves is checked apart, in .ci/run.
target_precompile_headers(test_headers PRIVATE <hillwalk/hillwalk.hpp> support/precompiled.hpp support/catch.hpp)

# What hillwalk::compiled holds, but with the tests' assertions and sanitizers. So no test compiles a model again.
file(GLOB kernels ${PROJECT_SOURCE_DIR}/include/hillwalk/compiled/*.cpp)
add_library(test_kernels STATIC EXCLUDE_FROM_ALL ${kernels})
target_link_libraries(test_kernels PUBLIC test_support)
target_compile_definitions(test_kernels PUBLIC HILLWALK_COMPILED)
target_precompile_headers(test_kernels REUSE_FROM test_headers)
set_target_properties(test_kernels PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 4)

# FOLDER/NAME_test.cpp is the target FOLDER_NAME_test and the test FOLDER.NAME.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "(.*)/(.*)_test.cpp" "\\1_\\2_test" target ${source})
  string(REGEX REPLACE "(.*)/(.*)_test.cpp" "\\1.\\2" name ${source})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE test_support test_main)
  # A macro that changes the library must come before its headers.
  file(STRINGS ${source} configures_library REGEX "^#define HILLWALK_")
  if(HILLWALK_TEST_KERNELS AND NOT configures_library)
    target_link_libraries(${target} PRIVATE test_kernels)
    target_precompile_headers(${target} REUSE_FROM test_headers)
  endif()
  add_test(NAME ${name} COMMAND ${target} WORKING_DIRECTORY ${HILLWALK_SCRATCH})
endforeach()

# A folder whose tests are of another kind brings its own rules.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  if(HILLWALK_TEST_BUILDS OR NOT folder MATCHES "/(compile_errors|declared|encodings|fronts|package|try)$")
    add_subdirectory(${folder})
  endif()
endforeach()
