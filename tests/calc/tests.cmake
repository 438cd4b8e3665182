set(calc_folder ${PROJECT_SOURCE_DIR}/examples/calc)
target_sources(syntax_tests PRIVATE ${calc_folder}/encoding.cpp ${calc_folder}/line_reader.cpp)

if(TARGET calc)
  add_test(NAME calc.program
    COMMAND ${CMAKE_COMMAND} -DCALC=$<TARGET_FILE:calc> -P ${CMAKE_CURRENT_LIST_DIR}/program.cmake)
endif()
