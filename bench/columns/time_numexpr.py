"""Usage: time_numexpr.py INPUT ROWS SECONDS FORMULA...

INPUT holds ROWS doubles for each of x, y and z. Prints a line for each formula: the best CPU time
of one evaluation on one thread, and the sum of the absolute values of the results.
"""
import sys
import time
import timeit

import numexpr
import numpy

ROUNDS = 3


def main(path, rows, seconds, *formulas):
    numexpr.set_num_threads(1)
    columns = dict(zip("xyz", numpy.fromfile(path).reshape(3, int(rows))))
    out = numpy.empty(int(rows))
    for text in formulas:
        text = text.replace("^", "**").replace("ln(", "log(")
        names = sorted(numexpr.NumExpr(text).input_names)
        compiled = numexpr.NumExpr(text, [(name, numpy.double) for name in names])
        inputs = [columns[name] for name in names]
        timer = timeit.Timer(
            lambda: compiled(*inputs, out=out, order="K", casting="safe", ex_uses_vml=False),
            timer=time.process_time,
        )
        first = timer.timeit(1)
        calls = int(float(seconds) / first)
        again = [each / calls for each in timer.repeat(ROUNDS, calls)] if calls else []
        print(min([first, *again]), numpy.abs(out).sum())


if __name__ == "__main__":
    main(*sys.argv[1:])
