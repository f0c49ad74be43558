import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** The folders of src, from the top down. Each may import its own layer and those below. */
const LAYERS = [
  ["cli"],
  ["testing", "report"],
  ["control", "gallery", "inverse", "linear", "methods", "quadrature", "sparse", "tensor"],
  ["parallel"],
  ["spectrum"],
  ["certify"],
  ["refine"],
  ["solve"],
  ["factor"],
  ["io", "matrix"],
  ["scalar"],
  ["kernel"],
];

const NO_NODE = { regex: "^node:", message: "The library runs in browsers; only cli and *.node.ts may use Node." };

function restrict(files, patterns, mayUseNode) {
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns: mayUseNode ? patterns : [...patterns, NO_NODE] }],
      "no-restricted-globals": mayUseNode ? "off" : ["error", "process", "Buffer"],
    },
  };
}

const layerRules = LAYERS.flatMap((folders, level) => {
  const above = ["index\\.js$", ...LAYERS.slice(0, level).flatMap((layer) => layer.map((folder) => `${folder}/`))];
  const patterns = [{ regex: `^(\\.\\./)+(${above.join("|")})`, message: "Imports go down the layers only." }];
  const files = (ending) => folders.map((folder) => `src/${folder}/**/*${ending}`);
  return [restrict(files(".ts"), patterns, level === 0), restrict(files(".node.ts"), patterns, true)];
});

const checkerRule = restrict(["src/checker/**/*.ts"], [{ regex: "^\\.\\./", message: "The checker stands apart." }]);

export default defineConfig(
  { ignores: ["dist", "src/kernel/generated", ".samples-*"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    // AssemblyScript has its own types, which only its compiler checks.
    files: ["src/**/*.ts"],
    ignores: ["src/kernel/assembly/**"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // An arithmetic's operations are closures, made to be taken out of it.
      "@typescript-eslint/unbound-method": "off",
    },
  },
  layerRules,
  checkerRule,
  { files: ["examples/browser/**"], languageOptions: { globals: globals.browser } },
  {
    // These functions promise no accuracy, so no bound may use them.
    files: ["src/certify/**/*.ts", "src/matrix/fixed/product.ts", "src/matrix/tracked.ts", "src/scalar/magnitude.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["hypot", "pow", "exp", "log"].map((property) => ({ object: "Math", property })),
      ],
      "no-restricted-syntax": ["error", "BinaryExpression[operator='**']"],
    },
  },
);
