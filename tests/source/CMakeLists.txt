# Checks that read the headers as text.
find_package(Python3 REQUIRED)
foreach(check descriptions hooks includes recipes)
  add_test(NAME source.${check} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${check}.py)
endforeach()
