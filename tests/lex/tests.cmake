add_test(NAME lex.locale
  COMMAND ${CMAKE_COMMAND} -DTESTS=$<TARGET_FILE:syntax_tests>
          -DFOLDER=${CMAKE_CURRENT_BINARY_DIR}/locales -P ${CMAKE_CURRENT_LIST_DIR}/in_german.cmake)
set_tests_properties(lex.locale PROPERTIES SKIP_REGULAR_EXPRESSION "there is no de_DE locale")
