target_sources(engine_tests PRIVATE ${CMAKE_CURRENT_LIST_DIR}/failing_heap.cpp)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/failing_heap.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The tests that watch the heap run on their own, so that CTest can show them as skipped.
add_test(NAME eval.heap COMMAND engine_tests [heap])
set_tests_properties(eval.heap PROPERTIES SKIP_REGULAR_EXPRESSION "operator new cannot be replaced")
