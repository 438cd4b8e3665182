# Compiles SOURCE once, and looks in the errors for the text of each `// says:` comment, in order.
separate_arguments(FLAGS NATIVE_COMMAND "${FLAGS}")
execute_process(
  COMMAND ${COMPILER} ${FLAGS} -std=c++20 -fsyntax-only -DSHUNT_MUST_FAIL -I${INCLUDE} ${SOURCE}
  ERROR_VARIABLE errors)
file(STRINGS ${SOURCE} comments REGEX "// says: ")
if(NOT comments)
  message(FATAL_ERROR "${SOURCE} expects nothing")
endif()
set(rest "${errors}")
foreach(comment IN LISTS comments)
  string(REGEX REPLACE ".*// says: " "shunt: " sentence "${comment}")
  string(FIND "${rest}" "${sentence}" at)
  if(at EQUAL -1)
    message(FATAL_ERROR "The compiler did not say \"${sentence}\" in its turn:\n${errors}")
  endif()
  math(EXPR at "${at} + 1")
  string(SUBSTRING "${rest}" ${at} -1 rest)
endforeach()
