find_package(benchmark REQUIRED)

add_custom_target(benchmarks)

# NAME_benchmark.cpp gives bin/NAME_benchmark.
file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE hillwalk::hillwalk benchmark::benchmark_main)
  add_dependencies(benchmarks ${name})
endforeach()
