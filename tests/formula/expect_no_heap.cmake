# Fails if any of OBJECTS refers to a function that allocates.
execute_process(COMMAND ${NM} -u ${OBJECTS} OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
if(NOT symbols MATCHES "fwrite")
  message(FATAL_ERROR "These are not the example's symbols:\n${symbols}")
endif()
if(symbols MATCHES "[ _](_Zn[wa][a-zA-Z0-9_]*|malloc|calloc|realloc|aligned_alloc)\n")
  message(FATAL_ERROR "The example refers to ${CMAKE_MATCH_1}")
endif()
