if(NOT MSVC)
  add_test(NAME portability.foreign_macros
    COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} -DINCLUDE=${PROJECT_SOURCE_DIR}/include
            -P ${CMAKE_CURRENT_LIST_DIR}/foreign_macros.cmake)
endif()
