if(NOT TARGET set-cover)
  return()
endif()

find_package(Python3 REQUIRED)
add_test(NAME declared.examples COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/examples_test.py)
set_tests_properties(declared.examples PROPERTIES ENVIRONMENT "HILLWALK_PROGRAMS=$<TARGET_FILE_DIR:set-cover>")
