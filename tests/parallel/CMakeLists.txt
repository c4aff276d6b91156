if(NOT HILLWALK_WITH_MPI)
  return()
endif()

add_executable(parallel_mpi_ranks mpi_ranks.cpp)
target_link_libraries(parallel_mpi_ranks PRIVATE test_support test_main hillwalk::mpi)
add_executable(parallel_mpi_unwinding mpi_unwinding.cpp)
target_link_libraries(parallel_mpi_unwinding PRIVATE hillwalk::mpi)

function(add_mpi_test name ranks target)
  # Open MPI's settings: allow a container's root and few cores, and talk over the loopback only.
  # The library keeps memory until the process ends, which is no leak of ours.
  set(environment
      OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
      OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_oob_tcp_if_include=lo
      ASAN_OPTIONS=detect_leaks=0)
  add_test(NAME ${name} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:${target}>
           WORKING_DIRECTORY ${HILLWALK_SCRATCH})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" PROCESSORS ${ranks} TIMEOUT 120)
endfunction()

add_mpi_test(parallel.mpi 3 parallel_mpi_ranks)
add_mpi_test(parallel.mpi_unwinding 2 parallel_mpi_unwinding)
set_tests_properties(parallel.mpi_unwinding PROPERTIES PASS_REGULAR_EXPRESSION "the exception got out")
if(TARGET machines)
  add_mpi_test(examples.machines 2 machines)
endif()
