# evaluate_columns can start threads, which need a library of their own before glibc 2.34. A platform
# without threads, such as a microcontroller, can still use the rest of shunt. So the build that uses
# shunt decides, and the choice is left out of the exported target.
function(shunt_link_threads target)
  if(CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED)
    find_package(Threads QUIET)
  endif()
  if(Threads_FOUND)
    set_property(TARGET ${target} APPEND
      PROPERTY INTERFACE_LINK_LIBRARIES $<BUILD_INTERFACE:Threads::Threads>)
  endif()
endfunction()
