if(NOT TARGET hillwalk_cli)
  return()
endif()
find_package(Python3 REQUIRED)

foreach(name runner shapes)
  add_test(NAME quality.${name}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py $<TARGET_FILE_DIR:hillwalk_cli>)
endforeach()
