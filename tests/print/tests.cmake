if(TARGET calc)
  find_program(SHUNT_DOT dot)
  add_test(NAME print.graphviz
    COMMAND ${CMAKE_COMMAND} -DCALC=$<TARGET_FILE:calc> -DDOT=${SHUNT_DOT}
            -P ${CMAKE_CURRENT_LIST_DIR}/graphviz.cmake)
  set_tests_properties(print.graphviz PROPERTIES SKIP_REGULAR_EXPRESSION "Graphviz is not installed")
endif()
