# What find_package(shunt) reads.
if(NOT TARGET shunt::shunt)
  include(${CMAKE_CURRENT_LIST_DIR}/shunt-targets.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/shunt-threads.cmake)
  shunt_link_threads(shunt::shunt)
  include(${CMAKE_CURRENT_LIST_DIR}/shunt-xbyak.cmake)
  shunt_link_xbyak(shunt::native)
  include(${CMAKE_CURRENT_LIST_DIR}/shunt-precompiled.cmake)
endif()
