# <shunt/native.hpp> needs Xbyak. The build that uses shunt looks for it, so it may be installed
# after shunt, and the place is left out of the exported target. If it is not found the target still
# exists: other processors do not need it, and on x86-64 the header says what to install.
function(shunt_link_xbyak target)
  if(TARGET xbyak::xbyak)
    set_property(TARGET ${target} APPEND
      PROPERTY INTERFACE_LINK_LIBRARIES $<BUILD_INTERFACE:xbyak::xbyak>)
    return()
  endif()
  find_path(SHUNT_XBYAK_INCLUDE xbyak/xbyak.h DOC "The folder that holds xbyak/xbyak.h")
  if(SHUNT_XBYAK_INCLUDE)
    target_include_directories(${target} SYSTEM INTERFACE $<BUILD_INTERFACE:${SHUNT_XBYAK_INCLUDE}>)
  endif()
endfunction()
