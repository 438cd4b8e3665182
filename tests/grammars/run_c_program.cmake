# Has WRITER print a C program, and COMPILER build it as PROGRAM, which must then succeed.
execute_process(COMMAND ${EMULATOR} ${WRITER} OUTPUT_FILE ${PROGRAM}.c COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${COMPILER} -std=c11 -w ${PROGRAM}.c -o ${PROGRAM}
  COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${PROGRAM} COMMAND_ERROR_IS_FATAL ANY)
