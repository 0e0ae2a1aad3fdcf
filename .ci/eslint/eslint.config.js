import js from "@eslint/js";
import globals from "globals";

// Paths are relative to the top of the repository, where .ci/run calls ESLint.
export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, hljs: "readonly", katex: "readonly", mermaid: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
