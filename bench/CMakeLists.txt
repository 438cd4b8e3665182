find_package(benchmark REQUIRED)
find_package(Threads REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Every library is measured at -O2 with no -march, whatever the build type.
add_library(shunt_bench_support INTERFACE)
target_include_directories(shunt_bench_support INTERFACE .)
target_compile_options(shunt_bench_support INTERFACE -O2)
target_compile_definitions(shunt_bench_support INTERFACE NDEBUG
  SHUNT_COMPILER="${CMAKE_CXX_COMPILER}" SHUNT_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(shunt_bench_support INTERFACE
  shunt_development benchmark::benchmark Threads::Threads)

add_library(shunt_heap_meter OBJECT heap_meter.cpp)
target_link_libraries(shunt_heap_meter PRIVATE shunt_bench_support)

# The corpora with their inputs, and the peers that evaluate them.
add_library(shunt_bench_peers STATIC corpora.cpp peers/compiled_cpp.cpp peers/respell.cpp)
target_link_libraries(shunt_bench_peers PUBLIC shunt_bench_support ${CMAKE_DL_LIBS})
target_compile_definitions(shunt_bench_peers PRIVATE SHUNT_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}")

add_executable(bench_speed speed.cpp)
target_link_libraries(bench_speed PRIVATE shunt_bench_peers shunt_heap_meter)

if(SHUNT_XBYAK_INCLUDE)
  target_compile_definitions(shunt_bench_support INTERFACE SHUNT_HAVE_XBYAK)
  target_link_libraries(shunt_bench_support INTERFACE shunt::native)
  add_executable(bench_native native.cpp)
  target_link_libraries(bench_native PRIVATE shunt_bench_peers shunt_heap_meter)
endif()

add_executable(bench_gradient gradient.cpp)
target_link_libraries(bench_gradient PRIVATE shunt_bench_support)

add_executable(bench_growth growth.cpp)
target_link_libraries(bench_growth PRIVATE shunt_bench_support shunt_heap_meter)

add_executable(bench_build build_time.cpp)
target_link_libraries(bench_build PRIVATE shunt_bench_support)
target_compile_definitions(bench_build PRIVATE SHUNT_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}")

find_library(SHUNT_muparser_LIBRARY muparser)
find_path(SHUNT_MUPARSER_INCLUDE muParser.h)
if(SHUNT_muparser_LIBRARY AND SHUNT_MUPARSER_INCLUDE)
  target_compile_definitions(shunt_bench_support INTERFACE SHUNT_HAVE_MUPARSER)
  target_link_libraries(shunt_bench_support INTERFACE ${SHUNT_muparser_LIBRARY})
  target_sources(shunt_bench_peers PRIVATE peers/muparser.cpp)
  add_subdirectory(muparser)
endif()

set(SHUNT_EXPRTK_DIR "" CACHE PATH "The folder with exprtk.hpp, which takes minutes to compile")
if(EXISTS ${SHUNT_EXPRTK_DIR}/exprtk.hpp)
  target_compile_definitions(shunt_bench_peers PUBLIC SHUNT_HAVE_EXPRTK)
  target_include_directories(shunt_bench_peers SYSTEM PRIVATE ${SHUNT_EXPRTK_DIR})
  target_sources(shunt_bench_peers PRIVATE peers/exprtk.cpp)
  target_compile_definitions(bench_build PRIVATE SHUNT_EXPRTK_DIR="${SHUNT_EXPRTK_DIR}")
endif()

add_subdirectory(columns)
add_subdirectory(formula)
