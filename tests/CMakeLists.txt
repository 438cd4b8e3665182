include(${PROJECT_SOURCE_DIR}/cmake/test_dependencies.cmake)

add_library(shunt_test_support INTERFACE)
target_include_directories(shunt_test_support INTERFACE .)
target_compile_definitions(shunt_test_support INTERFACE
  SHUNT_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(shunt_test_support INTERFACE shunt_development shunt_catch shunt_oracles)

# Most of the build is the instantiation of the library's templates. So folders that use the same ones
# share a program, and each program is compiled as one unit.
set(syntax_folders core math lex parse tree print diagnose symbolic calc)
set(grammars_folders grammars language formula)
set(engine_folders eval graph engine jacobian corpora)
set(columns_folders columns)
set(compat_folders compat)
if(SHUNT_XBYAK_INCLUDE)
  list(APPEND columns_folders native)
endif()

file(GLOB unbuilt CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
set(sources ${unbuilt})
foreach(program syntax grammars engine columns compat)
  list(JOIN ${program}_folders | pattern)
  set(own ${sources})
  list(FILTER own INCLUDE REGEX "^(${pattern})/")
  list(REMOVE_ITEM unbuilt ${own})
  add_executable(${program}_tests ${own})
  set_target_properties(${program}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${program}_tests PRIVATE shunt_test_support)
  add_test(NAME ${program} COMMAND ${program}_tests ~[corpus]~[heap])
endforeach()
list(FILTER unbuilt EXCLUDE REGEX "^native/")
if(unbuilt)
  message(FATAL_ERROR "No test program has ${unbuilt}; add the folder to a list above")
endif()

add_test(NAME corpora COMMAND engine_tests [corpus])
set_tests_properties(corpora PROPERTIES SKIP_REGULAR_EXPRESSION "SHUNT_CORPUS_DIR is")
foreach(program engine columns)
  add_test(NAME ${program}.threads COMMAND ${program}_tests [threads])
endforeach()

# Tests that are not Catch2 programs bring their own file.
file(GLOB scripts CONFIGURE_DEPENDS */tests.cmake)
foreach(script IN LISTS scripts)
  include(${script})
endforeach()
