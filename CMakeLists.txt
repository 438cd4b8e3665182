cmake_minimum_required(VERSION 3.21)
project(shunt VERSION 1.1.0 LANGUAGES CXX
  DESCRIPTION "Header-only expression parser and evaluator, at run time and compile time")

add_library(shunt INTERFACE)
add_library(shunt::shunt ALIAS shunt)
target_include_directories(shunt INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(shunt INTERFACE cxx_std_20)
target_compile_options(shunt INTERFACE $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/utf-8>)
include(cmake/shunt-threads.cmake)
shunt_link_threads(shunt)

add_library(shunt_native INTERFACE)
add_library(shunt::native ALIAS shunt_native)
set_target_properties(shunt_native PROPERTIES EXPORT_NAME native)
target_link_libraries(shunt_native INTERFACE shunt)
include(cmake/shunt-xbyak.cmake)
shunt_link_xbyak(shunt_native)

add_library(shunt_muparser INTERFACE)
add_library(shunt::muparser ALIAS shunt_muparser)
set_target_properties(shunt_muparser PROPERTIES EXPORT_NAME muparser)
target_link_libraries(shunt_muparser INTERFACE shunt)
target_include_directories(shunt_muparser INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/shunt/compat>)

include(cmake/shunt-precompiled.cmake)

option(SHUNT_INSTALL "Install shunt along with this project" ${PROJECT_IS_TOP_LEVEL})
if(SHUNT_INSTALL)
  include(cmake/install.cmake)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

option(BUILD_TESTING "Build the tests, which need Catch2" ON)
option(SHUNT_BUILD_EXAMPLES "Build the examples" ${BUILD_TESTING})
option(SHUNT_BUILD_BENCHMARKS "Build the benchmarks, which need Google Benchmark" OFF)
option(SHUNT_BUILD_FUZZERS "Build the fuzzers, which need Clang" OFF)

add_custom_target(single_header
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${PROJECT_BINARY_DIR}/single_header/shunt.hpp
          -P ${PROJECT_SOURCE_DIR}/cmake/single_header.cmake)

include(cmake/development.cmake)
if(BUILD_TESTING)
  enable_testing()
endif()
if(SHUNT_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
if(SHUNT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(SHUNT_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
