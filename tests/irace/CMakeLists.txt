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
