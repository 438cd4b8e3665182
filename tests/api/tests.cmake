add_executable(whole_api ${CMAKE_CURRENT_LIST_DIR}/values.cpp ${CMAKE_CURRENT_LIST_DIR}/structure.cpp)
target_link_libraries(whole_api PRIVATE shunt_development)
add_test(NAME api.whole COMMAND whole_api)
add_test(NAME api.layers
  COMMAND ${CMAKE_COMMAND} -DINCLUDE=${PROJECT_SOURCE_DIR}/include -P ${CMAKE_CURRENT_LIST_DIR}/layers.cmake)

# tests/package/run builds this. It is here for the compilation database.
add_library(consumer OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/package/consumer.cpp)
target_link_libraries(consumer PRIVATE shunt_development)

# The files of later releases are one unit, so that the library's templates are instantiated once.
file(GLOB later CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
target_sources(whole_api PRIVATE ${later})
set_target_properties(whole_api PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
