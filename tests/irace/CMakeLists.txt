if(NOT TARGET hillwalk_cli)
  return()
endif()

# The scenario's runner works, and the program knows each of its parameters. This needs no irace.
set(scenario ${PROJECT_SOURCE_DIR}/examples/irace)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scenario}/parameters.txt)
file(STRINGS ${scenario}/parameters.txt settings REGEX "\"--set ")
list(TRANSFORM settings REPLACE ".*\"--set (.*)\".*\\((.*),.*" "--set=\\1\\2")
add_test(NAME irace.runner COMMAND ${scenario}/target-runner 1 1 1 ${PROJECT_SOURCE_DIR}/examples/sample.vrp ${settings})
set_tests_properties(irace.runner PROPERTIES
  ENVIRONMENT "HILLWALK=$<TARGET_FILE:hillwalk_cli>;RUN_SECONDS=0.05"
  PASS_REGULAR_EXPRESSION "^[0-9.]+\n$")

# irace reads both streams, as ctest does: a warning or a remark must not come before the cost.
set(tour "TYPE : TSP\nCOLOR : blue\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/warning.tsp ${tour})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/unsolvable.tsp "DISTANCE : 9\n${tour}")
foreach(name warning unsolvable)
  add_test(NAME irace.${name} COMMAND ${scenario}/target-runner 1 1 1 ${CMAKE_CURRENT_BINARY_DIR}/${name}.tsp)
  set_tests_properties(irace.${name} PROPERTIES ENVIRONMENT "HILLWALK=$<TARGET_FILE:hillwalk_cli>;RUN_SECONDS=0.05")
endforeach()
set_tests_properties(irace.warning PROPERTIES PASS_REGULAR_EXPRESSION "^10\n$")
set_tests_properties(irace.unsolvable PROPERTIES PASS_REGULAR_EXPRESSION "^Inf\n$")
