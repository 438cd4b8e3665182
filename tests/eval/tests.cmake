target_sources(eval_tests PRIVATE ${CMAKE_CURRENT_LIST_DIR}/failing_heap.cpp)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/failing_heap.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
