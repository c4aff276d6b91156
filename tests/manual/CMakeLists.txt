# Compiles the programs of the manual and of tests/pinned, and runs those that take no argument.
find_package(Python3 REQUIRED)
add_test(NAME manual.links COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/links.py)
if(NOT HILLWALK_TEST_BUILDS)
  return()
endif()

file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/tests/pinned/*.cpp
     ${PROJECT_SOURCE_DIR}/examples/*.?pp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages} ${PROJECT_SOURCE_DIR}/README.md programs.py)
if(HILLWALK_WITH_MPI)
  set(flags --with-mpi)
endif()
execute_process(COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/programs.py ${CMAKE_CURRENT_BINARY_DIR} ${flags}
                OUTPUT_VARIABLE entries COMMAND_ERROR_IS_FATAL ANY)

add_custom_target(manual)
foreach(entry IN LISTS entries)
  string(REPLACE "," ";" programs ${entry})
  list(POP_FRONT programs target)
  if(programs)
    add_executable(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
    target_compile_options(${target} PRIVATE -Og)
  else()
    add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
    target_compile_options(${target} PRIVATE -O0)
  endif()
  # A page may define something only to show it.
  target_compile_options(${target} PRIVATE -Wno-unused)
  target_compile_definitions(${target} PRIVATE HILLWALK_QUICK_BUILD)
  target_link_libraries(${target} PRIVATE hillwalk::hillwalk $<TARGET_NAME_IF_EXISTS:hillwalk::mpi>)
  add_dependencies(manual ${target})
  foreach(program IN LISTS programs)
    add_test(NAME ${program} COMMAND ${target} ${program} WORKING_DIRECTORY ${HILLWALK_SCRATCH})
  endforeach()
endforeach()

# That program would refuse the runs that an earlier build has saved.
add_test(NAME manual.forget_runs COMMAND ${CMAKE_COMMAND} -E rm -f runs.txt WORKING_DIRECTORY ${HILLWALK_SCRATCH})
set_tests_properties(manual.forget_runs PROPERTIES FIXTURES_SETUP no_saved_runs)
set_tests_properties(manual.comparing PROPERTIES FIXTURES_REQUIRED no_saved_runs)
