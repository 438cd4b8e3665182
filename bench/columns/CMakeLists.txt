add_executable(bench_columns main.cpp hand_written.cpp peers.cpp)
target_link_libraries(bench_columns PRIVATE shunt_bench_support shunt_heap_meter ${CMAKE_DL_LIBS})

# The loops to beat get all that the compiler can give them, including fused multiply-add and
# vector square roots.
set_source_files_properties(hand_written.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffp-contract=fast;-fno-math-errno")

# The first Python on the path may be one without the system's packages.
foreach(python python3 /usr/bin/python3)
  execute_process(COMMAND ${python} -c "import numexpr" RESULT_VARIABLE missing
                  OUTPUT_QUIET ERROR_QUIET)
  if(NOT missing)
    target_compile_definitions(bench_columns PRIVATE
      SHUNT_NUMEXPR_COMMAND="${python} '${CMAKE_CURRENT_SOURCE_DIR}/time_numexpr.py'")
    break()
  endif()
endforeach()
