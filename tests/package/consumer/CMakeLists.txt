cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

# As old a project as this CMake accepts.
if(CMAKE_VERSION VERSION_LESS 4)
  cmake_policy(VERSION 3.0)
else()
  cmake_policy(VERSION 3.5)
endif()

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(hillwalk GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(hillwalk)

  get_directory_property(targets DIRECTORY ${hillwalk_SOURCE_DIR} BUILDSYSTEM_TARGETS)
  get_directory_property(folders DIRECTORY ${hillwalk_SOURCE_DIR} SUBDIRECTORIES)
  if(NOT targets STREQUAL "hillwalk" OR folders OR CMAKE_BUILD_TYPE)
    message(FATAL_ERROR "hillwalk brought more than its headers: ${targets} ${folders} ${CMAKE_BUILD_TYPE}")
  endif()
elseif(WITH_MPI)
  find_package(hillwalk 1.0 REQUIRED COMPONENTS mpi)
  if(NOT TARGET hillwalk::mpi)
    message(FATAL_ERROR "The component mpi did not give hillwalk::mpi")
  endif()
else()
  find_package(hillwalk 1.0 REQUIRED)
endif()

# The program's own build compiles this library. Here it is enough that the package can make it.
if(NOT REPOSITORY)
  find_package(hillwalk 1.1 REQUIRED COMPONENTS compiled)
  get_target_property(sources hillwalk_compiled SOURCES)
  if(NOT sources MATCHES "/hillwalk/compiled/cvrp[.]cpp")
    message(FATAL_ERROR "hillwalk::compiled lacks its sources: ${sources}")
  endif()
endif()

get_target_property(options hillwalk::hillwalk INTERFACE_COMPILE_OPTIONS)
get_target_property(definitions hillwalk::hillwalk INTERFACE_COMPILE_DEFINITIONS)
if(options OR definitions)
  message(FATAL_ERROR "hillwalk sets flags on its users: ${options} ${definitions}")
endif()

add_executable(consumer main.cpp search.cpp)
target_link_libraries(consumer PRIVATE hillwalk::hillwalk)
target_compile_options(consumer PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Werror)
# Warnings inside the library's headers count too.
set_target_properties(consumer PROPERTIES NO_SYSTEM_FROM_IMPORTED ON)
