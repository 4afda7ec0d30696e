import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "lib", "target", "www/test-results", "crates/export/player/generated.d.ts"] },
  js.configs.recommended,
  ts.configs.recommended,
  // tsc checks the names in the player and the tools, from their JSDoc types.
  { files: ["crates/export/player/*.js", "www/tools/**/*.js"], rules: { "no-undef": "off" } },
  {
    files: ["www/src/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
