add_executable(columns_plain_program ${CMAKE_CURRENT_LIST_DIR}/plain_program.cpp)
target_link_libraries(columns_plain_program PRIVATE shunt_development)
if(NOT MSVC)
  target_compile_options(columns_plain_program PRIVATE -Werror -fno-exceptions -fno-rtti)
endif()
add_test(NAME columns.plain_program COMMAND columns_plain_program)

if(NOT MSVC)
  # The linker keeps the first body that it sees of each inline function, so both orders are tried.
  foreach(kind with without)
    add_library(columns_${kind}_exceptions OBJECT
      ${CMAKE_CURRENT_LIST_DIR}/mixed_${kind}_exceptions.cpp)
    target_link_libraries(columns_${kind}_exceptions PRIVATE shunt_development)
    target_compile_options(columns_${kind}_exceptions PRIVATE -O0)
  endforeach()
  target_compile_options(columns_without_exceptions PRIVATE -fno-exceptions)
  set(with $<TARGET_OBJECTS:columns_with_exceptions>)
  set(without $<TARGET_OBJECTS:columns_without_exceptions>)
  add_executable(columns_exceptions_first ${with} ${without})
  add_executable(columns_exceptions_last ${without} ${with})
  foreach(order first last)
    target_link_libraries(columns_exceptions_${order} PRIVATE shunt_development)
    add_test(NAME columns.exceptions_${order} COMMAND columns_exceptions_${order})
  endforeach()

  foreach(case TEXT BITS FIELD OUTPUT)
    string(TOLOWER ${case} name)
    add_test(NAME columns.refuses_${name}
      COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} "-DFLAGS=${CMAKE_CXX_FLAGS}"
              -DINCLUDE=${PROJECT_SOURCE_DIR}/include -DCASE=SHUNT_BAD_${case}
              -DSOURCE=${CMAKE_CURRENT_LIST_DIR}/must_fail.cpp
              -P ${PROJECT_SOURCE_DIR}/tests/formula/expect_first_error.cmake)
  endforeach()
endif()

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_executable(columns_refused_threads ${CMAKE_CURRENT_LIST_DIR}/refused_threads.cpp)
  target_link_libraries(columns_refused_threads PRIVATE shunt_development)
  target_compile_options(columns_refused_threads PRIVATE -fno-exceptions)
  target_link_options(columns_refused_threads PRIVATE LINKER:--wrap=pthread_create)
  add_test(NAME columns.refused_threads COMMAND columns_refused_threads)
endif()

if(TARGET plot)
  add_test(NAME example.plot
    COMMAND ${CMAKE_COMMAND} -DPLOT=$<TARGET_FILE:plot> -P ${CMAKE_CURRENT_LIST_DIR}/plot.cmake)
endif()
