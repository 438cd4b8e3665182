# libFuzzer targets. This is a project of its own for tests/fuzz/run, and a folder of the main one.
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET shunt::shunt)
  project(shunt_fuzzers LANGUAGES CXX)
  add_subdirectory(../.. shunt)
  include(../../cmake/development.cmake)
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "The fuzzers need Clang, which brings libFuzzer")
endif()

add_library(shunt_fuzz_properties STATIC math.cpp c.cpp sql.cpp)
target_include_directories(shunt_fuzz_properties PRIVATE ..)
target_link_libraries(shunt_fuzz_properties PUBLIC shunt_development)
target_compile_definitions(shunt_fuzz_properties PUBLIC _GLIBCXX_ASSERTIONS)
target_compile_options(shunt_fuzz_properties PUBLIC
  -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_options(shunt_fuzz_properties PUBLIC -fsanitize=fuzzer,address,undefined)

foreach(name math c sql postfix prefix)
  add_executable(fuzz_${name} fuzz_${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE shunt_fuzz_properties)
endforeach()
