# The optional library hillwalk::compiled, from the sources in ${hillwalk_include_folder}. The build and the
# installed package both read this file, so the library is always built with its user's compiler and flags.
if(TARGET hillwalk::compiled)
  return()
endif()

file(GLOB hillwalk_sources ${hillwalk_include_folder}/hillwalk/compiled/*.cpp)
add_library(hillwalk_compiled STATIC EXCLUDE_FROM_ALL ${hillwalk_sources})
target_link_libraries(hillwalk_compiled PUBLIC hillwalk::hillwalk)
target_compile_definitions(hillwalk_compiled PUBLIC HILLWALK_COMPILED)
unset(hillwalk_sources)
# The models have much code in common, which is compiled once for each batch of sources.
set_target_properties(hillwalk_compiled PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 4)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # With these, g++ seldom stops to collect its garbage, and skips two passes that gain next to nothing.
  set(hillwalk_quick_compile --param=ggc-min-heapsize=1000000 -fno-schedule-insns2 -fno-ipa-icf)
  target_compile_options(hillwalk_compiled PRIVATE ${hillwalk_quick_compile})
endif()

# Its users get a precompiled header too. The library itself has too few batches to gain from one.
add_library(hillwalk_compiled_with_header INTERFACE)
add_library(hillwalk::compiled ALIAS hillwalk_compiled_with_header)
target_link_libraries(hillwalk_compiled_with_header INTERFACE hillwalk_compiled)

# Asked for <hillwalk/hillwalk.hpp>, g++ takes a precompiled hillwalk.hpp.gch if it finds one first, and if that
# suits the flags. Unlike CMake's own precompiled headers, one such file serves all targets, and it
# is forced on no source file.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_HOST_UNIX AND NOT CMAKE_CONFIGURATION_TYPES)
  set(hillwalk_parsed ${CMAKE_CURRENT_BINARY_DIR}/hillwalk-parsed)
  file(MAKE_DIRECTORY ${hillwalk_parsed}/hillwalk)
  file(GENERATE OUTPUT ${hillwalk_parsed}/all.cpp CONTENT "#include <hillwalk/hillwalk.hpp>\n")
  add_library(hillwalk_parsed OBJECT EXCLUDE_FROM_ALL ${hillwalk_parsed}/all.cpp)
  target_link_libraries(hillwalk_parsed PRIVATE hillwalk::hillwalk)
  target_compile_definitions(hillwalk_parsed PRIVATE HILLWALK_COMPILED)
  target_compile_options(hillwalk_parsed PRIVATE -xc++-header)
  add_custom_target(hillwalk_parsed_link COMMAND ${CMAKE_COMMAND} -E create_symlink
                    $<TARGET_OBJECTS:hillwalk_parsed> ${hillwalk_parsed}/hillwalk/hillwalk.hpp.gch)
  add_dependencies(hillwalk_parsed_link hillwalk_parsed)
  # A source file that includes the header a second time needs a real file beside the precompiled one.
  file(GENERATE OUTPUT ${hillwalk_parsed}/hillwalk/hillwalk.hpp
       CONTENT "#include \"${hillwalk_include_folder}/hillwalk/hillwalk.hpp\"\n")
  add_dependencies(hillwalk_compiled_with_header hillwalk_parsed_link)
  target_include_directories(hillwalk_compiled_with_header INTERFACE ${hillwalk_parsed})
  # Or a program would not be rebuilt when a header changes.
  target_compile_options(hillwalk_compiled_with_header INTERFACE $<$<COMPILE_LANGUAGE:CXX>:-fpch-deps>)
  unset(hillwalk_parsed)
endif()
