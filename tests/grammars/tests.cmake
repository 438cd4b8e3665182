find_program(SHUNT_C_COMPILER NAMES cc gcc clang)
if(SHUNT_C_COMPILER)
  add_executable(c_program ${CMAKE_CURRENT_LIST_DIR}/c_program.cpp)
  target_include_directories(c_program PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(c_program PRIVATE shunt_development)
  add_test(NAME grammars.c_compiler
    COMMAND ${CMAKE_COMMAND} -DWRITER=$<TARGET_FILE:c_program> -DCOMPILER=${SHUNT_C_COMPILER}
            "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}"
            -DPROGRAM=${CMAKE_CURRENT_BINARY_DIR}/c_cases
            -P ${CMAKE_CURRENT_LIST_DIR}/run_c_program.cmake)

  find_path(SHUNT_SYSTEM_HEADERS stdio.h)
  if(SHUNT_SYSTEM_HEADERS AND NOT CMAKE_CROSSCOMPILING)
    add_executable(preprocessor_program ${CMAKE_CURRENT_LIST_DIR}/preprocessor_program.cpp)
    target_include_directories(preprocessor_program PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(preprocessor_program PRIVATE shunt_development)
    add_test(NAME grammars.c_preprocessor
      COMMAND ${CMAKE_COMMAND} -DWRITER=$<TARGET_FILE:preprocessor_program>
              -DCOMPILER=${SHUNT_C_COMPILER} -DHEADERS=${SHUNT_SYSTEM_HEADERS}
              -DPREFIX=${CMAKE_CURRENT_BINARY_DIR}/conditions
              -P ${CMAKE_CURRENT_LIST_DIR}/run_preprocessor.cmake)
  else()
    message(STATUS "Skipping the checks against the C preprocessor")
  endif()
else()
  message(STATUS "Skipping the checks against the C compiler")
endif()

if(NOT MSVC)
  add_test(NAME grammars.contradictions
    COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} "-DFLAGS=${CMAKE_CXX_FLAGS}"
            -DINCLUDE=${PROJECT_SOURCE_DIR}/include
            -DSOURCE=${CMAKE_CURRENT_LIST_DIR}/contradictions.cpp
            -P ${CMAKE_CURRENT_LIST_DIR}/expect_sentences.cmake)
endif()
