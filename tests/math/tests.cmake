# A program of its own, because it changes what the headers do.
get_target_property(oracles shunt_oracles INTERFACE_COMPILE_DEFINITIONS)
if(SHUNT_HAVE_MPFR IN_LIST oracles)
  add_executable(math_accuracy ${CMAKE_CURRENT_LIST_DIR}/accuracy.cpp)
  target_include_directories(math_accuracy PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(math_accuracy PRIVATE shunt_development shunt_oracles)
  add_test(NAME math.accuracy COMMAND math_accuracy)
endif()
