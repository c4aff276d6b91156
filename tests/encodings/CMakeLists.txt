# The qap and max-cut programs reach the optimum of a tiny file, found by enumeration, under every algorithm.
if(NOT TARGET qap)
  return()
endif()

foreach(algorithm IN ITEMS auto grasp grasp-pr vns ils tabu annealing)
  set(options --algorithm ${algorithm} --iterations 20 --json)
  add_test(NAME examples.qap.${algorithm} COMMAND qap ${CMAKE_CURRENT_SOURCE_DIR}/four.dat ${options})
  add_test(NAME examples.max-cut.${algorithm} COMMAND max-cut ${CMAKE_CURRENT_SOURCE_DIR}/five.txt ${options})
  set_tests_properties(examples.qap.${algorithm} PROPERTIES PASS_REGULAR_EXPRESSION "\"cost\":46,")
  set_tests_properties(examples.max-cut.${algorithm} PROPERTIES PASS_REGULAR_EXPRESSION "\"cost\":13,")
endforeach()
