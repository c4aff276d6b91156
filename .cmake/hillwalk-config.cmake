# The consumer may have older policies. find_package gives these two back to it afterward.
cmake_policy(SET CMP0054 NEW) # A quoted word is not the name of a variable.
cmake_policy(SET CMP0057 NEW) # IN_LIST

include(CMakeFindDependencyMacro)
include(${CMAKE_CURRENT_LIST_DIR}/hillwalk-boost.cmake)
if(NOT TARGET Boost::headers)
  set(hillwalk_FOUND FALSE)
  set(hillwalk_NOT_FOUND_MESSAGE ${hillwalk_boost_advice})
  return()
endif()
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/hillwalk-targets.cmake)
hillwalk_use_boost(hillwalk::hillwalk)

if("mpi" IN_LIST hillwalk_FIND_COMPONENTS)
  include(${CMAKE_CURRENT_LIST_DIR}/hillwalk-mpi.cmake)
  set(hillwalk_mpi_FOUND ${MPI_CXX_FOUND})
endif()

if("compiled" IN_LIST hillwalk_FIND_COMPONENTS)
  get_target_property(hillwalk_include_folder hillwalk::hillwalk INTERFACE_INCLUDE_DIRECTORIES)
  include(${CMAKE_CURRENT_LIST_DIR}/hillwalk-compiled.cmake)
  unset(hillwalk_include_folder)
  set(hillwalk_compiled_FOUND TRUE)
endif()

foreach(hillwalk_component IN LISTS hillwalk_FIND_COMPONENTS)
  if(hillwalk_FIND_REQUIRED_${hillwalk_component} AND NOT hillwalk_${hillwalk_component}_FOUND)
    set(hillwalk_FOUND FALSE)
    set(hillwalk_NOT_FOUND_MESSAGE
        "No component \"${hillwalk_component}\". There are \"compiled\" and \"mpi\", which needs an MPI library.")
  endif()
endforeach()
unset(hillwalk_component)
