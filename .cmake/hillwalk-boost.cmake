# Finds Boost's headers, as the target Boost::headers. The build and the installed package both read this file.
# A Boost that was only unpacked has no BoostConfig.cmake, which CMake 3.30 and later insist on.
if(NOT TARGET Boost::headers)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
if(NOT TARGET Boost::headers)
  find_path(Boost_INCLUDE_DIR boost/version.hpp HINTS ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT
            PATH_SUFFIXES include)
  if(Boost_INCLUDE_DIR)
    file(STRINGS ${Boost_INCLUDE_DIR}/boost/version.hpp hillwalk_boost_version REGEX "^#define BOOST_VERSION ")
    string(REGEX MATCH "[0-9]+" hillwalk_boost_version "${hillwalk_boost_version}")
    if(hillwalk_boost_version GREATER_EQUAL 107400)
      add_library(Boost::headers INTERFACE IMPORTED)
      target_include_directories(Boost::headers INTERFACE ${Boost_INCLUDE_DIR})
    endif()
    unset(hillwalk_boost_version)
  endif()
endif()
set(hillwalk_boost_advice "hillwalk needs the headers of Boost 1.74 or later. Install them, or name their folder in Boost_ROOT.")

# A Boost that is built inside the user's project, by FetchContent or CPM, keeps each library's headers in a target of
# its own. Only their include paths are taken, so that none of them has to be built.
function(hillwalk_use_boost target)
  get_target_property(installed Boost::headers IMPORTED)
  if(installed)
    return()
  endif()
  set(optional "")
  # Only the reports of experiments need Boost.Math.
  if(TARGET Boost::math)
    set(optional math)
  endif()
  foreach(library IN ITEMS container core locale random ${optional})
    if(NOT TARGET Boost::${library})
      message(FATAL_ERROR "hillwalk needs the headers of Boost::${library}. Add ${library} to BOOST_INCLUDE_LIBRARIES.")
    endif()
    target_include_directories(${target} SYSTEM INTERFACE
                               $<BUILD_INTERFACE:$<TARGET_PROPERTY:Boost::${library},INTERFACE_INCLUDE_DIRECTORIES>>)
  endforeach()
endfunction()
