# Uses hillwalk with a Boost that is not the system's, and writes the include paths that a program then gets.
cmake_minimum_required(VERSION 3.25...3.31)
project(user LANGUAGES CXX)

if(MODULAR)
  # These are the targets that Boost's own CMake build makes, with one dependency among them.
  foreach(library IN ITEMS headers config container core locale math random)
    add_library(boost_${library} INTERFACE)
    add_library(Boost::${library} ALIAS boost_${library})
    target_include_directories(boost_${library} INTERFACE /boost/libs/${library}/include)
  endforeach()
  target_link_libraries(boost_container INTERFACE Boost::config)
endif()

if(HILLWALK_SOURCE)
  add_subdirectory(${HILLWALK_SOURCE} hillwalk)
else()
  find_package(hillwalk REQUIRED)
endif()
file(GENERATE OUTPUT paths.txt CONTENT "$<TARGET_PROPERTY:hillwalk::hillwalk,INTERFACE_INCLUDE_DIRECTORIES>")
