add_executable(bench_formula speed.cpp)
target_link_libraries(bench_formula PRIVATE shunt_bench_support)
# Otherwise the same loop of a few cycles takes more or less time by where it happens to lie.
target_compile_options(bench_formula PRIVATE -falign-functions=64 -falign-loops=64)

add_executable(bench_formula_build build_time.cpp)
target_link_libraries(bench_formula_build PRIVATE shunt_bench_support)
