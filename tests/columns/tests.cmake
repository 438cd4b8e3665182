add_executable(columns_plain_program ${CMAKE_CURRENT_LIST_DIR}/plain_program.cpp)
target_link_libraries(columns_plain_program PRIVATE shunt_development)
if(NOT MSVC)
  target_compile_options(columns_plain_program PRIVATE -Werror -fno-exceptions -fno-rtti)
endif()
add_test(NAME columns.plain_program COMMAND columns_plain_program)

if(TARGET plot)
  add_test(NAME example.plot
    COMMAND ${CMAKE_COMMAND} -DPLOT=$<TARGET_FILE:plot> -P ${CMAKE_CURRENT_LIST_DIR}/plot.cmake)
endif()
