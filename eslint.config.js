import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, from the model outward. A folder may import only those before it. */
const LAYERS = [
  "model",
  "syntax",
  "passes",
  "run",
  "machines",
  "targets",
  "verify",
  "api",
  "apps/playground",
  "apps/cli",
];

const noNode = { group: ["node:*"], message: "The core does no I/O, so that the browser can share it." };

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    "no-restricted-globals": ["error", "process", "Buffer", "console", "fetch", "require"],
    "no-restricted-imports": [
      "error",
      {
        paths: builtinModules,
        patterns: [
          noNode,
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(index + 1)
              .map((later) => `(apps/)?${later.replace("apps/", "")}`)
              .join("|")})/`,
            message: "Imports point toward model/.",
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ["dist", "src/generated"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-return": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      // An Ohm action must have a parameter for each child of its rule.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      eqeqeq: "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "VariableDeclarator[id.type='ArrayPattern'] > ArrayExpression.init:not(:has(> SpreadElement))",
          message: "Write a declaration for each name.",
        },
      ],
    },
  },
  layerRules,
);
