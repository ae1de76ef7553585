import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["build/", "dist/", "out/"]),
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "always", { null: "ignore" }], "prefer-const": "error" } },
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js", "templates/**/*.test.cjs"], languageOptions: { globals: globals.jest } },
  {
    files: ["test/libraries/pages/*.{js,jsx}"],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
    // ESLint alone does not see that JSX uses a component.
    rules: { "no-unused-vars": ["error", { varsIgnorePattern: "^[A-Z]" }] },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  // The API runs in the script's context, which has none of Node's globals.
  {
    files: ["src/script/api/**/*.ts", "src/common/disk/**/*.ts"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "setImmediate", "TextDecoder", "TextEncoder"] },
  },
  // Only `var` declares a global that scripts may overwrite.
  { files: ["types/*.d.ts"], rules: { "no-var": "off" } },
);
