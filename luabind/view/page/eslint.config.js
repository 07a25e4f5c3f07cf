import js from "@eslint/js";

export default [js.configs.recommended, {
  rules: {
    "no-undef": "off", // tsc knows the browser's globals
    eqeqeq: "error",
    "prefer-const": "error",
    "no-eval": "error",
    // Names and attributes must stay text.
    "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" }, { property: "insertAdjacentHTML" }],
  },
}];
