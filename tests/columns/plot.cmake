# Runs the program PLOT as a user would, and checks its pictures and its refusals.
cmake_minimum_required(VERSION 3.21)

function(expect_strokes wanted)
  execute_process(COMMAND ${PLOT} ${ARGN} OUTPUT_VARIABLE svg COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "<polyline" strokes "${svg}")
  list(LENGTH strokes count)
  if(NOT count EQUAL wanted OR NOT svg MATCHES "^<svg xmlns.*</svg>\n$" OR svg MATCHES "nan|inf")
    message(SEND_ERROR "plot ${ARGN}: ${count} strokes, where ${wanted} were expected")
  endif()
endfunction()

function(expect_markup pattern)
  execute_process(COMMAND ${PLOT} ${ARGN} OUTPUT_VARIABLE svg)
  if(NOT svg MATCHES "${pattern}")
    message(SEND_ERROR "plot ${ARGN}: nothing matches ${pattern}")
  endif()
endfunction()

function(expect_refusal wanted pattern)
  execute_process(COMMAND ${PLOT} ${ARGN}
    OUTPUT_VARIABLE svg ERROR_VARIABLE said RESULT_VARIABLE status)
  if(NOT status STREQUAL wanted OR NOT svg STREQUAL "" OR NOT said MATCHES "${pattern}")
    message(SEND_ERROR "plot ${ARGN}: status ${status}\n${said}")
  endif()
endfunction()

# Unbroken, however steep, flat or large
expect_strokes(1 "sin(x)")
expect_strokes(1 "5")
expect_strokes(1 "cbrt(x - 0.1)")
expect_strokes(1 "tanh(1000x)")
expect_strokes(1 "exp(-100x^2)")
expect_strokes(1 "exp(x)" 0 600)

# Poles, whether or not a sample hits them, and whether or not the sign changes
expect_strokes(2 "1/x")
expect_strokes(2 "1/(x - 1/3)")
expect_strokes(2 "1/(x - 1/3)^2")
expect_strokes(2 "ln(abs(x - pi))")
expect_strokes(5 "tan(x)" -2pi 2pi)
expect_strokes(7 "tan(x)")

# NaN and steps
expect_strokes(2 "sqrt(x^2 - 4)")
expect_strokes(6 "floor(x)" -2.5 2.5)

expect_markup("points='0.0,391.4 .* 350.0,205.0 .* 700.0,18.6'" "x")
expect_markup("M350.0 0V410.0' stroke='#333'.*M0 205.0H700.0' stroke='#333'" "x")
expect_markup("'end'>1</text>" "exp(-100x^2)")
expect_markup(">x &#60. 1 &#38.&#38. x &#62. 0<" "x < 1 && x > 0")

expect_refusal(2 "^usage: plot")
expect_refusal(2 "^usage: plot" x 1)
expect_refusal(1 "^1:5: " "x + y")
expect_refusal(1 "^1:3: " x "1+" 2)
expect_refusal(1 "FROM must be below TO" x 2 1)
expect_refusal(1 "FROM must be below TO" x 0 inf)
expect_refusal(1 "FROM must be below TO" x nan 1)
expect_refusal(1 "no finite value" "ln(x)" -2 -1)
