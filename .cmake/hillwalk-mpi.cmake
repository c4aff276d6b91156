# The optional component. The build and the installed package both read this file, so the package
# needs no MPI until a user asks for it.
set(MPI_CXX_SKIP_MPICXX ON)
if(CMAKE_FIND_PACKAGE_NAME STREQUAL "hillwalk")
  find_package(MPI QUIET COMPONENTS CXX)
else()
  find_package(MPI REQUIRED COMPONENTS CXX)
endif()

if(MPI_CXX_FOUND AND NOT TARGET hillwalk::mpi)
  add_library(hillwalk::mpi INTERFACE IMPORTED GLOBAL)
  target_link_libraries(hillwalk::mpi INTERFACE hillwalk::hillwalk MPI::MPI_CXX)
endif()
