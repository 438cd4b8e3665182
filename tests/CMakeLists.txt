include(${PROJECT_SOURCE_DIR}/cmake/test_dependencies.cmake)

add_library(shunt_test_support INTERFACE)
target_include_directories(shunt_test_support INTERFACE .)
target_compile_definitions(shunt_test_support INTERFACE
  SHUNT_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(shunt_test_support INTERFACE shunt_development shunt_catch shunt_oracles)

# One program a folder, compiled as one unit so that its templates are instantiated once.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
if(NOT SHUNT_XBYAK_INCLUDE)
  list(FILTER sources EXCLUDE REGEX "^native/")
endif()
set(folders ${sources})
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  set(own ${sources})
  list(FILTER own INCLUDE REGEX "^${folder}/")
  add_executable(${folder}_tests ${own})
  set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${folder}_tests PRIVATE shunt_test_support)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endforeach()
set_tests_properties(corpora PROPERTIES SKIP_REGULAR_EXPRESSION "SHUNT_CORPUS_DIR is")
foreach(folder engine columns)
  add_test(NAME ${folder}.threads COMMAND ${folder}_tests [threads])
endforeach()

# Tests that are not Catch2 programs bring their own file.
file(GLOB scripts CONFIGURE_DEPENDS */tests.cmake)
foreach(script IN LISTS scripts)
  include(${script})
endforeach()
