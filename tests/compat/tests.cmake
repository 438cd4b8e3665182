target_link_libraries(compat_tests PRIVATE shunt::muparser)
set_tests_properties(compat PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1) # muparser's threads spin

add_executable(compat_wide_program ${CMAKE_CURRENT_LIST_DIR}/wide_program.cpp)
target_compile_definitions(compat_wide_program PRIVATE _UNICODE)
target_link_libraries(compat_wide_program PRIVATE shunt_development shunt::muparser)
if(NOT MSVC)
  target_compile_options(compat_wide_program PRIVATE -O0)
endif()
add_test(NAME compat.wide COMMAND compat_wide_program)

get_target_property(oracles shunt_oracles INTERFACE_COMPILE_DEFINITIONS)
if(SHUNT_HAVE_MUPARSER IN_LIST oracles)
  # Without inlining, this object has a symbol for each of muparser's inline functions and templates.
  add_library(compat_muparser_observer OBJECT ${CMAKE_CURRENT_LIST_DIR}/observer.cpp)
  target_compile_definitions(compat_muparser_observer PRIVATE OBSERVE=with_muparser)
  target_link_libraries(compat_muparser_observer PRIVATE shunt_development shunt_oracles)
  if(NOT MSVC)
    target_compile_options(compat_muparser_observer PRIVATE -O0)
  endif()

  target_sources(compat_tests PRIVATE ${CMAKE_CURRENT_LIST_DIR}/observer.cpp)
  target_compile_definitions(compat_tests PRIVATE OBSERVE=with_shunt)
  target_link_libraries(compat_tests PRIVATE compat_muparser_observer)

  add_executable(compat_tests_on_muparser ${CMAKE_CURRENT_LIST_DIR}/interface_test.cpp)
  target_link_libraries(compat_tests_on_muparser PRIVATE shunt_test_support)
  add_test(NAME compat.on_muparser COMMAND compat_tests_on_muparser)
endif()
