import { readdirSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const APPS = readdirSync("src/apps").map((name) => `apps/${name}`);

/** The folders of src, from the top down. Each may import those of the layers below. */
const LAYERS = [
  ["cli"],
  ["testing", "report"],
  APPS,
  ["parallel"],
  ["problems"],
  ["run"],
  ["guess", "proof"],
  ["exact"],
  ["factor"],
  ["io", "matrix"],
  ["scalar"],
  ["kernel"],
];

/** The folders that may not import their neighbours in a layer either. */
const APART = [...APPS, "guess", "proof"];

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

/** The tracked residual can be changed by whoever holds it, so others get it only through the tracker. */
const PRIVATE_TO_PROOF = "proof/dense/residual.js";

/** A rule on relative imports. `objection` gets the path in src that one leads to, and the rule's options. */
const importRule = (objection) => ({
  meta: { schema: [{ type: "array" }] },
  create({ filename, options, report }) {
    function check({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const target = relative("src", resolve(dirname(filename), source.value)).replaceAll("\\", "/");
      const message = objection(target, ...options);
      if (message) report({ node: source, message });
    }
    const nodes = ["ImportDeclaration", "ImportExpression", "ExportNamedDeclaration", "ExportAllDeclaration"];
    return Object.fromEntries(nodes.map((type) => [type, check]));
  },
});

/** Refuses an import from one of the `closed` folders of src, or from the main entry point. */
const layers = importRule((target, closed) => {
  const folder = target === "index.js" ? target : closed.find((name) => target.startsWith(`${name}/`));
  return folder && `This folder may not import ${folder}: see the layers.`;
});

const sealed = importRule((target) => target === PRIVATE_TO_PROOF && "Only src/proof holds a residual. Use a Tracker.");

const noPower = {
  create: ({ report }) => ({
    "BinaryExpression[operator='**']": (node) => report({ node, message: "** promises no accuracy. Use powerOfTwo." }),
  }),
};

const layerRules = LAYERS.flatMap((folders, level) =>
  folders.flatMap((folder) => {
    const beside = APART.includes(folder) ? folders.filter((other) => other !== folder) : [];
    const closed = [...LAYERS.slice(0, level).flat(), ...beside];
    const files = (ending) => [`src/${folder}/**/*${ending}`];
    return [
      { files: files(".ts"), rules: { "local/layers": ["error", closed] } },
      restrict(files(".ts"), [], level === 0),
      restrict(files(".node.ts"), [], true),
    ];
  }),
);

/** What makes a claim, a proved disc, an enclosure or a status. */
const MAKERS = {
  classes: ["Claim", "PrintedClaim", "Disc", "DiscEnclosure"],
  functions: ["statusOf", "realEnclosure", "complexEnclosure", "rangeEnclosure", "basisOf"],
};
const oneOf = (names) => `/^(${names.join("|")})$/`;

const claimRule = {
  files: ["src/**/*.ts"],
  ignores: ["src/proof/**", "src/checker/**"],
  rules: {
    "no-restricted-syntax": [
      "error",
      ...[
        `NewExpression[callee.name=${oneOf(MAKERS.classes)}]`,
        `ClassDeclaration[superClass.name=${oneOf(MAKERS.classes)}]`,
        `ImportSpecifier[imported.name=${oneOf(MAKERS.functions)}]`,
        `ImportSpecifier[imported.name=${oneOf(MAKERS.classes)}]:not([local.name=${oneOf(MAKERS.classes)}])`,
      ].map((selector) => ({ selector, message: "Only src/proof makes claims and results." })),
      ...["Literal[value='certified']", "TemplateElement[value.raw='certified']"].map((selector) => ({
        selector,
        message: 'Only src/proof says "certified". Ask isCertified.',
      })),
    ],
  },
};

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
  { plugins: { local: { rules: { layers, sealed, "no-power": noPower } } } },
  layerRules,
  claimRule,
  { files: ["src/**/*.ts"], ignores: ["src/proof/**"], rules: { "local/sealed": "error" } },
  checkerRule,
  { files: ["examples/browser/**"], languageOptions: { globals: globals.browser } },
  {
    // These functions promise no accuracy, so no bound may use them.
    files: ["src/proof/**/*.ts", "src/exact/**/*.ts", "src/matrix/long/**/*.ts", "src/scalar/magnitude.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["hypot", "pow", "exp", "log"].map((property) => ({ object: "Math", property })),
      ],
      "local/no-power": "error",
    },
  },
);
