if(NOT TARGET hillwalk_cli)
  return()
endif()
find_package(Python3 REQUIRED)

# Each NAME_test.py uses the program as a script would.
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/(.*)_test.py" "cli.\\1" name ${script})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
                       ENVIRONMENT "HILLWALK=$<TARGET_FILE:hillwalk_cli>;HILLWALK_VERSION=${PROJECT_VERSION}")
endforeach()
