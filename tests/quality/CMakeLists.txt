if(NOT TARGET hillwalk_cli)
  return()
endif()
find_package(Python3 REQUIRED)

add_test(NAME quality.runner
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/runner_test.py $<TARGET_FILE_DIR:hillwalk_cli>)
