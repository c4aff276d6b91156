# examples/try, and the line that compiles a model once.
find_package(Python3 REQUIRED)
add_test(NAME try.compile_once COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compile_once_test.py)
# The COST starts it early, so that no core waits for it at the end.
set_tests_properties(try.compile_once PROPERTIES COST 40 ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER}")
