# cmake -DCOMPILER=g++ -DSCRATCH=folder [-DBOOST=folder] -P check.cmake
cmake_minimum_required(VERSION 3.25)

set(here ${CMAKE_CURRENT_LIST_DIR})
set(compile ${COMPILER} -std=c++20 -I${here}/../../include)
if(BOOST)
  list(APPEND compile -idirafter ${BOOST})
endif()

# The headers are parsed once for all cases. Both compilers look for the .gch file next to an -include.
set(header ${SCRATCH}/headers.hpp)
file(WRITE ${header} "#include \"${here}/sound_types.hpp\"\n")
execute_process(COMMAND ${compile} -x c++-header ${header} -o ${header}.gch COMMAND_ERROR_IS_FATAL ANY)
list(APPEND compile -include ${header} -fsyntax-only -Wfatal-errors ${here}/mistakes.cxx)

# Without a mistake it compiles.
execute_process(COMMAND ${compile} COMMAND_ERROR_IS_FATAL ANY)

file(STRINGS ${here}/mistakes.cxx cases REGEX "^#(el)?if defined")
list(LENGTH cases count)
if(count EQUAL 0)
  message(FATAL_ERROR "mistakes.cxx has no cases")
endif()
foreach(case IN LISTS cases)
  string(REGEX MATCH "defined\\(([A-Z_]+)\\) // (.+)" matched "${case}")
  set(name ${CMAKE_MATCH_1})
  set(sentence "${CMAKE_MATCH_2}")
  execute_process(COMMAND ${compile} -D${name} ERROR_VARIABLE errors)
  string(REGEX MATCH "error: [^\n]*" first "${errors}")
  string(FIND "${first}" "hillwalk: ${sentence}" position)
  if(NOT matched OR position EQUAL -1)
    message(SEND_ERROR "${name} should begin with \"${sentence}\", but gives:\n${first}")
  endif()
endforeach()
file(REMOVE ${header}.gch)
message(STATUS "Tried ${count} mistakes")
