# Compiles SOURCE with CASE defined. The first error must hold the comment on that case's line,
# where namespaces and spaces do not count.
file(READ ${SOURCE} source)
if(NOT source MATCHES "defined\\(${CASE}\\) +// ([^\n]+)")
  message(FATAL_ERROR "${SOURCE} expects nothing of ${CASE}")
endif()
string(REPLACE " " "" expected "${CMAKE_MATCH_1}")

separate_arguments(FLAGS NATIVE_COMMAND "${FLAGS}")
set(ENV{LC_ALL} C)
execute_process(
  COMMAND ${COMPILER} ${FLAGS} -std=c++20 -fsyntax-only -Wfatal-errors -D${CASE} -I${INCLUDE} ${SOURCE}
  ERROR_VARIABLE errors)
string(REGEX MATCH "error: [^\n]*" first "${errors}")
string(REGEX REPLACE "shunt::| " "" first "${first}")
string(FIND "${first}" "${expected}" at)
if(at EQUAL -1)
  message(FATAL_ERROR "The first error does not name ${expected}:\n${errors}")
endif()
