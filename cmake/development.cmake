# What the project's own programs are built with. None of it reaches a consumer.

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_library(shunt_development INTERFACE)
target_link_libraries(shunt_development INTERFACE shunt::shunt)
if(NOT MSVC)
  # Without contraction, engines agree bit for bit on every architecture.
  target_compile_options(shunt_development INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -ffp-contract=off)
endif()
