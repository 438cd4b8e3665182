# Usage: cmake -DCOMPILER=c++ -DINCLUDE=include -P foreign_macros.cmake
# Fails if a header of shunt uses a name that another framework defines as a macro.
file(GLOB front_doors RELATIVE ${INCLUDE} ${INCLUDE}/shunt/*.hpp)
# Xbyak itself uses some of the names.
list(FILTER front_doors EXCLUDE REGEX "native")
list(TRANSFORM front_doors PREPEND "-include")
execute_process(
  COMMAND ${COMPILER} -std=c++20 -fsyntax-only -I${INCLUDE}
          -include ${CMAKE_CURRENT_LIST_DIR}/foreign_macros.hpp ${front_doors}
          -x c++ /dev/null
  COMMAND_ERROR_IS_FATAL ANY)
