import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const MARKUP_SINKS = [
  "innerHTML",
  "outerHTML",
  "insertAdjacentHTML",
  "setHTMLUnsafe",
  "createContextualFragment",
  "srcdoc",
];

export default [
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-eval": "error" } },
  ...typescript.config({
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-restricted-properties": [
        "error",
        ...MARKUP_SINKS.map((property) => ({
          property,
          message: "Users' text must stay text: use ui/dom.ts.",
        })),
      ],
    },
  }),
  { files: ["*.js", "tools/*.js"], languageOptions: { globals: globals.node } },
  // Tests also hold functions that run in the page.
  {
    files: ["test/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ["bridge/*.js"],
    languageOptions: {
      globals: {
        mergeInto: false,
        LibraryManager: false,
        Module: false,
        UTF8ToString: false,
        HEAPU8: false,
      },
    },
  },
];
