# Each mistake must give its sentence as the first error: on this build's compiler, and on the other of g++ and clang.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  find_program(HILLWALK_OTHER_COMPILER NAMES clang++-21 clang++-20 clang++-19)
else()
  find_program(HILLWALK_OTHER_COMPILER NAMES g++-15 g++-14 g++-13 g++-12)
endif()
get_target_property(boost Boost::headers INTERFACE_INCLUDE_DIRECTORIES)

foreach(compiler IN ITEMS ${CMAKE_CXX_COMPILER} ${HILLWALK_OTHER_COMPILER})
  if(compiler)
    cmake_path(GET compiler FILENAME name)
    add_test(NAME compile_errors.${name}
             COMMAND ${CMAKE_COMMAND} -DCOMPILER=${compiler} "-DBOOST=${boost}"
                     -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/${name} -P ${CMAKE_CURRENT_SOURCE_DIR}/check.cmake)
  endif()
endforeach()

add_test(NAME compile_errors.old_standard
         COMMAND ${CMAKE_CXX_COMPILER} -std=c++17 -fsyntax-only -Wfatal-errors -I${PROJECT_SOURCE_DIR}/include
                 -x c++ -include hillwalk/search.hpp /dev/null)
set_tests_properties(compile_errors.old_standard PROPERTIES PASS_REGULAR_EXPRESSION "hillwalk needs C\\+\\+20")
