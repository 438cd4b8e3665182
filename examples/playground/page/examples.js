// The examples of each grammar. The first is shown when the grammar is chosen.

export const examples = {
  math: [
    { title: "A damped wave", text: "exp(-x²/8) * sin(k*x) + 1", values: { x: "0.75", k: "2" } },
    { title: "The textbook's example", text: "3 + 4 × 2 ÷ (1 − 5) ^ 2 ^ 3" },
    { title: "Definitions", text: "bump(t) = exp(-t²);\nr = hypot(x, y);\nbump(r - 2)", values: { x: "1", y: "0.5" } },
    { title: "A condition", text: "x < 0 ? -x : sqrt(x)  # two branches", values: { x: "2" } },
    { title: "Mistakes, with hints", text: "1/2x + lg(100) + (3 *)", values: { x: "4" } },
    { title: "A warning", text: "max(1,500, x)", values: { x: "2" } },
  ],
  c: [
    { title: "Bit fields", text: "(flags >> 4 & 0xF) | 1 << n", values: { flags: "0xA5", n: "6" } },
    { title: "A leap year", text: "y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)", values: { y: "2100" } },
    { title: "Assignments", text: "a += 2, a * a", values: { a: "5" } },
    { title: "Overflow is an error", text: "9223372036854775807 + n", values: { n: "1" } },
  ],
  sql: [
    { title: "A WHERE clause", text: "age BETWEEN 18 AND 65 AND name LIKE 'A%'", values: { age: "36", name: "'Ada'" } },
    { title: "NULL is unknown", text: "score > 10 OR score IS NULL", values: { score: "NULL" } },
    { title: "Text", text: "upper(name) || ' has ' || length(name) || ' letters'", values: { name: "'Edsger'" } },
  ],
};
