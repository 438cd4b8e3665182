# Has WRITER write two files of conditions that start with PREFIX. The C preprocessor in COMPILER must
# accept the whole of the first, and refuse every condition of the second.
execute_process(COMMAND ${WRITER} ${HEADERS} ${PREFIX}_accepted.c ${PREFIX}_refused.c
  OUTPUT_VARIABLE expected COMMAND_ERROR_IS_FATAL ANY)

set(preprocess ${COMPILER} -E -std=c2x -pedantic-errors -Wno-multichar -fno-diagnostics-color)
execute_process(COMMAND ${COMPILER} --version OUTPUT_VARIABLE version)
if(version MATCHES "clang")
  list(APPEND preprocess -ferror-limit=0 -fno-caret-diagnostics)
else()
  list(APPEND preprocess -fno-diagnostics-show-caret)
endif()

execute_process(COMMAND ${preprocess} ${PREFIX}_accepted.c
  OUTPUT_QUIET ERROR_VARIABLE said RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "The preprocessor disagrees:\n${said}")
endif()

execute_process(COMMAND ${preprocess} ${PREFIX}_refused.c OUTPUT_QUIET ERROR_VARIABLE said)
string(REGEX MATCHALL ":[0-9]+:[0-9:]* error" lines "${said}")
list(TRANSFORM lines REPLACE "^:([0-9]+):.*" "\\1")
list(REMOVE_DUPLICATES lines)
list(LENGTH lines count)
if(NOT count EQUAL expected)
  message(FATAL_ERROR "The preprocessor refuses ${count} of ${expected} in ${PREFIX}_refused.c")
endif()
