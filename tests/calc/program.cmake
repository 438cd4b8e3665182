# Runs the program CALC as a user would, and checks what it prints and its exit status.
cmake_minimum_required(VERSION 3.21)

# expect(ARGS... [INPUT text] [PRINTS text | MATCHES regex] [SAYS regex] [STATUS number])
function(expect)
  cmake_parse_arguments(PARSE_ARGV 0 want "" "INPUT;PRINTS;MATCHES;SAYS;STATUS" "")
  if(NOT DEFINED want_STATUS)
    set(want_STATUS 0)
  endif()
  if(NOT DEFINED want_SAYS)
    set(want_SAYS "^$")
  endif()
  file(WRITE calc_input.txt "${want_INPUT}")
  execute_process(COMMAND ${CALC} ${want_UNPARSED_ARGUMENTS} INPUT_FILE calc_input.txt
    OUTPUT_VARIABLE printed ERROR_VARIABLE said RESULT_VARIABLE status ENCODING UTF-8)
  if(DEFINED want_MATCHES AND printed MATCHES "${want_MATCHES}")
    set(want_PRINTS "${printed}")
  endif()
  if(NOT printed STREQUAL "${want_PRINTS}" OR NOT said MATCHES "${want_SAYS}"
     OR NOT status STREQUAL want_STATUS)
    message(SEND_ERROR "calc ${want_UNPARSED_ARGUMENTS}: status ${status}\n${printed}${said}")
  endif()
endfunction()

# Values
expect("3 + 4 × 2 ÷ (1 − 5) ^ 2 ^ 3" "3+4" "1e6" "0.1+0.2" "0.0001" "1e-7" "1e100" "1<2"
  PRINTS "3.0001220703125\n7\n1000000\n0.30000000000000004\n0.0001\n1e-07\n1e+100\n1\n")
expect("1/0" "-1/0" "0/0" "-(0/0)" "-0" PRINTS "inf\n-inf\nnan\nnan\n-0\n")

# Options
expect(-3^2 --2 PRINTS "-9\n2\n")
expect(--set help=4 -- --help PRINTS "4\n")
expect(--help MATCHES "^usage: calc ")
expect(--set x=2 "x*y" --set=y=x+1 --set "`a b` = 1" "`a b`" PRINTS "6\n1\n")
expect(--decimal-comma "max(1,5; 1)" PRINTS "1,5\n")
expect(--set x STATUS 2 SAYS "as in --set x=2")
expect(--set x=1+ 1 STATUS 2 SAYS "--set x: 1:3: an operand is missing")
expect(--grammar STATUS 2 SAYS "math, c, preprocessor or sql")
expect(--grammar c --derive x x STATUS 2 SAYS "needs the math grammar")

# Notations
expect(--postfix --prefix --infix --value "(1+2)*(3)" PRINTS "1 2 + 3 *\n* + 1 2 3\n(1+2)*3\n9\n")
expect(--from postfix "3 4 +" PRINTS "7\n")
expect(--from prefix --postfix "- 3 neg 4" PRINTS "3 4 neg -\n")
expect(--from postfix "3 +" STATUS 1 PRINTS "error\n" SAYS "needs 2 operands, but has 1")
expect(--derive x x^2 PRINTS "2*x\n")
expect(--derive x --derive x --set x=2 --value x^3 PRINTS "12\n")
expect(--tree a+b MATCHES "^\\+\n.*a\n.*b\n$")
expect(--latex a/b MATCHES "frac{a}{b}")
expect(--dot a+b MATCHES "^digraph")
expect(--trace a+b MATCHES "^token .*\nend +pop \\+ .* a b \\+\n$")
expect(--from postfix --svg "a b +" MATCHES "^<svg .*</svg>\n$")

# Grammars
expect(--grammar c --set x=1 "x <<= 4" "x / 3" PRINTS "16\n5\n")
expect(--grammar c 1/0 STATUS 1 PRINTS "error\n" SAYS "^1:2: division by zero")
expect(--grammar preprocessor --set N=2U "defined N + defined(M) + M" "1 - N"
  PRINTS "1\n18446744073709551615\n")
expect(--grammar sql --set :p=2 --set ?1=3 "CASE :p WHEN 2 THEN ? END" PRINTS "3\n")
expect(--grammar sql "NULL = 1" "2 BETWEEN 1 AND 3" PRINTS "NULL\n1\n")

# Warnings
expect("3!!" PRINTS "720\n" SAYS "^1:3: warning: !! is the factorial")
expect(INPUT "1\nmax(1,500, 2)\n" PRINTS "1\n500\n" SAYS "^2:7: warning: 1,500 looks")
expect(--strict "3!!" "(3!)!" STATUS 1 PRINTS "error\n720\n" SAYS "^1:3: !! is the factorial")
expect(--set "x=3!!" x PRINTS "720\n" SAYS "^--set x: 1:3: warning: ")

# Definitions are kept, and mean what they would in one text
expect(INPUT "k := 2\nf(t) := (k*t) # c\nk := 10\nf(3)\nk := k + 1\n= (k)\n"
  PRINTS "2\ndefined f\n10\n6\n11\n11\n")
expect(INPUT "a = 1; var b = a + 1; g(t) = t*b;\na + g(2)\n" PRINTS "defined g\n5\n")
expect("big := 1/0" "inf := 2" big "sin(t) := sin(t°)" "SIN(90)" PRINTS "inf\n2\ninf\ndefined sin\n1\n")
expect(--decimal-comma INPUT "h := 0,5\nf(a; b) := a*b*h\nf(3; 1)\n" PRINTS "0,5\ndefined f\n1,5\n")
expect(--from postfix "r 2 :=" "r r *" PRINTS "2\n4\n")
expect(--derive x --set x=3 --value "y := x^2" "f(t) := 2t" "f(y)" PRINTS "6\ndefined f\n12\n")
expect("x := 1" "x = 2" x STATUS 1 PRINTS "1\nerror\n1\n" SAYS "^1:3: .*write == to compare")
expect("x := 1" "x := x + oops" x STATUS 1 PRINTS "1\nerror\n1\n" SAYS "^1:10: unknown name oops")
expect("f(t) := t*k" "f(1)" STATUS 1 PRINTS "error\nerror\n" SAYS "^1:11: unknown name k.*function f")

# Errors and standard input
expect(1 1/2x 3 STATUS 1 PRINTS "1\nerror\n3\n" SAYS "^1:4: this can be read in two ways\n")
expect("(1 + ) * 4 5" STATUS 1 PRINTS "error\n" SAYS "^1:6: .*\n1:12: ")
expect("# only a comment" STATUS 1 PRINTS "error\n" SAYS "no expression")
expect(INPUT "# sums\r\n1+1\r\n \r\n/* next */\r\n2 $\r\n=\r\n3" STATUS 1
  PRINTS "2\nerror\nerror\n3\n" SAYS "^5:3: .*\n6:2: ")
expect(--grammar sql INPUT "-- note\n1\n" PRINTS "1\n")
expect(--grammar c INPUT "// note\n1\n" PRINTS "1\n")
