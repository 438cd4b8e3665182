# Runs the tests that need a German locale. Where localedef can, it makes one in FOLDER; otherwise
# they use the system's, or report a skip.
set(locale ${FOLDER}/de_DE.UTF-8)
if(NOT EXISTS ${locale}/LC_NUMERIC)
  file(MAKE_DIRECTORY ${FOLDER})
  execute_process(COMMAND localedef -i de_DE -f UTF-8 ${locale} OUTPUT_QUIET ERROR_QUIET)
endif()
if(EXISTS ${locale}/LC_NUMERIC)
  set(ENV{LOCPATH} ${FOLDER})
  set(ENV{LSAN_OPTIONS} detect_leaks=0) # glibc's newlocale never frees its copy of LOCPATH
endif()
execute_process(COMMAND ${TESTS} [locale] COMMAND_ERROR_IS_FATAL ANY)
