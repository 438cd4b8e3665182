# Defines shunt::precompiled. An installation holds the source and no binary, so the library is built
# with the consumer's own compiler and flags, and only if something links it.
if(TARGET shunt_precompiled OR NOT CMAKE_CXX_COMPILER_LOADED)
  return()
endif()

add_library(shunt_precompiled STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/precompiled.cpp)
target_link_libraries(shunt_precompiled PUBLIC shunt::shunt)
set_target_properties(shunt_precompiled PROPERTIES POSITION_INDEPENDENT_CODE ON)

# An imported target and not an alias, so that a consumer can export targets that link it.
add_library(shunt::precompiled INTERFACE IMPORTED GLOBAL)
target_link_libraries(shunt::precompiled INTERFACE shunt_precompiled)
target_compile_definitions(shunt::precompiled INTERFACE SHUNT_PRECOMPILED)
