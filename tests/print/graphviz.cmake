# Graphviz must accept the DOT without a warning, and show an awkward name as it is.
if(NOT DOT)
  message("Graphviz is not installed")
  return()
endif()

execute_process(
  COMMAND ${CALC} --dot [[max(`"]}\N&<b>\`, -x) ? 1 : 2]]
  COMMAND ${DOT} -Tsvg
  OUTPUT_VARIABLE picture ERROR_VARIABLE complaints RESULTS_VARIABLE statuses)
string(FIND "${picture}" [[>&quot;]}\N&amp;&lt;b&gt;\</text>]] name_at)
if(NOT statuses STREQUAL "0;0" OR complaints OR name_at EQUAL -1)
  message(FATAL_ERROR "exit statuses ${statuses}\n${complaints}\n${picture}")
endif()
