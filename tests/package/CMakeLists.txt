# Uses hillwalk from outside the checkout, in each way that the manual offers.
if(NOT TARGET hillwalk_cli OR NOT HILLWALK_INSTALL)
  return()
endif()

foreach(way IN ITEMS installed fetched archives)
  add_test(NAME package.${way} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check ${way} ${PROJECT_BINARY_DIR})
  set_tests_properties(package.${way} PROPERTIES
    ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};VERSION=${PROJECT_VERSION};WITH_MPI=${HILLWALK_WITH_MPI}")
endforeach()
# Both write the build folder's install manifest.
set_tests_properties(package.installed package.archives PROPERTIES RESOURCE_LOCK manifest)
