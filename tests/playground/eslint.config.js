const { configs } = require("@eslint/js");
const globals = require("globals");

// Typed text must stay text, so nothing may turn a string into markup or code.
const markupWriters = ["innerHTML", "outerHTML", "insertAdjacentHTML", "write", "parseFromString"];

module.exports = [
  configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": ["error", ...markupWriters.map((property) => ({ property }))],
      "no-shadow": "error",
      "prefer-const": "error",
    },
  },
  { files: ["examples/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
