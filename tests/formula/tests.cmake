# A compiler cannot read a table, so its rows become initialisers.
set(table ${PROJECT_SOURCE_DIR}/tests/data/math.tsv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
file(READ ${table} rows)
string(FIND "${rows}" "\n" heading)
string(SUBSTRING "${rows}" ${heading} -1 rows)
string(REGEX REPLACE "\n([^\t\n]*)\t([^\t\n]*)\t([^\t\n]*)[^\n]*"
       "    {R\"row(\\1)row\", \"\\2\", \"\\3\"},\n" rows "${rows}")
configure_file(${CMAKE_CURRENT_LIST_DIR}/math_table.cpp.in math_table.cpp @ONLY)
target_sources(grammars_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/math_table.cpp)

if(MSVC)
  return()
endif()

foreach(case IN ITEMS SYNTAX NAME FUNCTION CALL TYPE TREE)
  string(TOLOWER ${case} name)
  add_test(NAME formula.refuses_${name}
    COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} "-DFLAGS=${CMAKE_CXX_FLAGS}"
            -DINCLUDE=${PROJECT_SOURCE_DIR}/include -DCASE=SHUNT_BAD_${case}
            -DSOURCE=${CMAKE_CURRENT_LIST_DIR}/must_fail.cpp
            -P ${CMAKE_CURRENT_LIST_DIR}/expect_first_error.cmake)
endforeach()

if(TARGET embedded AND CMAKE_NM)
  add_test(NAME formula.no_heap
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} "-DOBJECTS=$<TARGET_OBJECTS:embedded>"
            -P ${CMAKE_CURRENT_LIST_DIR}/expect_no_heap.cmake)
endif()

find_program(SHUNT_ARM_COMPILER arm-none-eabi-g++)
if(SHUNT_ARM_COMPILER)
  add_test(NAME formula.cortex_m4
    COMMAND ${PROJECT_SOURCE_DIR}/examples/embedded/cross-build ${CMAKE_CURRENT_BINARY_DIR}/cortex-m4)
else()
  message(STATUS "Skipping the build for Cortex-M4")
endif()
