if(NOT TARGET two-tours)
  return()
endif()

find_package(Python3 REQUIRED)
add_test(NAME fronts.example COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/example_test.py)
set_tests_properties(fronts.example PROPERTIES ENVIRONMENT "HILLWALK_PROGRAMS=$<TARGET_FILE_DIR:two-tours>")
