foreach(library shunt muparser)
  add_library(bench_contestant_${library} OBJECT contestant.cpp)
  target_compile_definitions(bench_contestant_${library} PRIVATE JOBS=jobs_on_${library})
  target_link_libraries(bench_contestant_${library} PRIVATE shunt_bench_support)
endforeach()
target_link_libraries(bench_contestant_shunt PRIVATE shunt::muparser)

add_executable(bench_muparser main.cpp)
target_link_libraries(bench_muparser PRIVATE
  shunt_bench_peers bench_contestant_shunt bench_contestant_muparser)
