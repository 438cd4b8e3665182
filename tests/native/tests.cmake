if(NOT SHUNT_XBYAK_INCLUDE)
  add_test(NAME native COMMAND ${CMAKE_COMMAND} -E echo "skipped: Xbyak is not installed")
  set_tests_properties(native PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
  return()
endif()

target_link_libraries(columns_tests PRIVATE shunt::native)

# tests/package/run builds this. It is here for the compilation database.
add_library(native_consumer OBJECT EXCLUDE_FROM_ALL
  ${PROJECT_SOURCE_DIR}/tests/package/native_consumer.cpp)
target_link_libraries(native_consumer PRIVATE shunt_development shunt::native)
