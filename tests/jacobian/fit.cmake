# Runs the program FIT as a user would, and checks its parameters, its pictures and its refusals.
cmake_minimum_required(VERSION 3.21)

function(expect wanted_status pattern)
  execute_process(COMMAND ${FIT} ${ARGN} OUTPUT_VARIABLE said ERROR_VARIABLE said RESULT_VARIABLE status)
  if(NOT status STREQUAL wanted_status OR NOT said MATCHES "${pattern}")
    message(SEND_ERROR "fit ${ARGN}: status ${status}, where ${pattern} was expected\n${said}")
  endif()
endfunction()

function(expect_from_text wanted_status pattern text)
  string(MD5 name "${text}")
  file(WRITE ${SCRATCH}/${name}.csv "${text}")
  expect(${wanted_status} "${pattern}" "a*x + b" ${SCRATCH}/${name}.csv ${ARGN})
endfunction()

# The same line, as different programs save it
set(line "3 points\na = 2 [^\n]*\nb = 0.5 ")
string(ASCII 239 187 191 byte_order_mark)
string(ASCII 176 latin_degree)
expect_from_text(0 "${line}" "1,2.5\n2,4.5\n3,6.5")
expect_from_text(0 "^y against x, ${line}" "${byte_order_mark}x,y\r\n1,2.5\r\n2,4.5\r\n3,6.5\r\n")
expect_from_text(0 "^°C against t, ${line}" "t,${latin_degree}C\r1,2.5\r2,4.5\r3,6.5\r")
expect_from_text(0 "${line}" "sep=;\nRun 7;\n;\nx;y\n1;2,5\n2;4,5\n;\n1.000;2.000,5\n")
expect_from_text(0 "${line}" "\"x, in\nm\",\"\"\"y\"\"\"\n\"1\", 2.5\n50%,1.5E+00\n\"1,000\",\"2,000.5\"\n")
expect_from_text(0 "${line}" "name,x,y\nAda,1,2.5\nBo,2,4.5\nCy,−3,−5.5\n")
expect_from_text(0 "${line}" "n,y,t\n7,2.5,1\n8,4.5,2\n9,6.5,3\n" --x t --y 2)
expect(0 "^Höhe against Zeit, ${line}" "a*x + b" ${ROOT}/tests/data/line_utf16.tsv)

# Bad files
expect_from_text(1 "^line 3: \"n/a\" in column 2 is not a number" "x,y\n1,2\n2,n/a\n3,4\n")
expect_from_text(1 "^line 2: column 2 is empty" "x,y\n1,\n2,3\n3,4\n")
expect_from_text(1 "^line 5: \"Total\"" "x,y\n1,2\n\n2,3\nTotal,5\n")
expect_from_text(1 "^line 3: there are 3 cells" "x,y\n1,2\n2,3,5\n3,4\n")
expect_from_text(1 "^line 2: a quote is never closed" "x,y\n1,\"2\n2,3\n")
expect_from_text(1 "^line 2: \"1,250\" could have" "x;y\n1;1,250\n2;2,250\n3;3,250\n")
expect_from_text(0 "a = 1 " "x;y\n1;1,250\n2;2,250\n3;3,250\n" --decimal-comma)
expect_from_text(1 "no column has the heading \"z\"" "x,y\n1,2\n2,3\n" --y z)
expect_from_text(1 "not two columns of numbers" "")
expect_from_text(1 "fewer points than parameters" "1,2\n")
expect(1 "cannot read" "a*x" ${SCRATCH}/missing.csv)

# A curve that needs a better start than 1, and its pictures
set(cooling ${ROOT}/examples/fit/cooling.csv)
expect(0 "a = 68.7[0-9]* \\+/- 0.38\ntau = 14.45.*c = 20.23.*\\|o\n" "a*exp(-x/tau) + c" ${cooling}
  --svg ${SCRATCH}/cooling.svg)
file(READ ${SCRATCH}/cooling.svg svg)
string(REGEX MATCHALL "<circle" circles "${svg}")
list(LENGTH circles count)
if(NOT count EQUAL 21 OR NOT svg MATCHES "^<svg .*d='M0 [0-9.]+L.*</svg>\n$" OR svg MATCHES "nan|inf")
  message(SEND_ERROR "the picture should have a curve and 21 points:\n${svg}")
endif()

# Bad requests
expect(0 "do not give its uncertainty" "a*b*x" ${cooling})
expect(1 "^line 2: the formula or its slope is not finite" "a*ln(x)" ${cooling})
expect(1 "^1:3: " "a*" ${cooling})
expect(1 "no parameter to fit" "2x" ${cooling})
expect(1 "no parameter called k" "a*x" ${cooling} k=2)
expect(2 "^usage: fit" "a*x")
