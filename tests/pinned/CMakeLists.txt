# VERSION/NAME.py is the test pinned.VERSION.NAME. The C++ programs are built with today's manual, in ../manual.
if(NOT TARGET hillwalk_cli)
  return()
endif()
find_package(Python3 REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "(.*)/(.*)[.]py" "pinned.\\1.\\2" name ${script})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "HILLWALK=$<TARGET_FILE:hillwalk_cli>")
endforeach()
