import { defineConfig, type OxlintOverride } from "oxlint"

/**
 * The layers of packages/core/src, from the bottom. A folder imports only the faces (index.ts) of
 * the folders in the rows above its own here. Folders in one row do not import each other.
 */
const layers = [
  ["values"],
  ["labels"],
  ["model"],
  ["context"],
  ["scrub"],
  ["foreign"],
  ["report"],
  ["expose"],
  ["render", "snapshot"],
  ["reason"],
  ["edges/remote", "edges/telemetry", "edges/sealing", "edges/testing"],
  ["edges/http", "edges/rpc", "edges/pipeline", "edges/options", "edges/cli"],
  ["edges/grpc"]
]

/** The folders inside a layer, from the bottom. Each imports those before it, and never the layer's own files. */
const innerFolders: Record<string, ReadonlyArray<string>> = {
  foreign: ["input", "adapters"],
  "edges/cli": ["crash"]
}

const nameOf = (folder: string): string => folder.slice(folder.lastIndexOf("/") + 1)

/** The path by which a file in `from` imports the folder `to`. */
const pathTo = (from: string, to: string): string => {
  const depth = from.split("/").length
  const areEdges = from.startsWith("edges/") && to.startsWith("edges/")
  return areEdges ? "../".repeat(depth - 1) + nameOf(to) : "../".repeat(depth) + to
}

const allowOnly = (files: string, allowed: ReadonlyArray<string>): OxlintOverride => ({
  files: [`packages/core/src/${files}`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { group: ["effect", "effect/**", "@effect/**"], message: "Core serves both majors of Effect." },
          {
            group: ["../**", "#core/**", "@faultline/**", ...allowed.map((path) => `!${path}`)],
            message: "Imports point down, to a layer's index.ts. The layers are in oxlint.config.ts."
          }
        ]
      }
    ]
  }
})

const layerRules = layers.flatMap((row, level) =>
  row.flatMap((layer) => {
    const facesFrom = (folder: string): Array<string> =>
      layers
        .slice(0, level)
        .flat()
        .map((below) => `${pathTo(folder, below)}/index.ts`)
    const inner = innerFolders[layer] ?? []
    return [
      allowOnly(`${layer}/*.ts`, facesFrom(layer)),
      ...inner.map((name, index) =>
        allowOnly(`${layer}/${name}/*.ts`, [
          ...facesFrom(`${layer}/${name}`),
          ...inner.slice(0, index).map((sibling) => `../${sibling}/*.ts`)
        ])
      )
    ]
  })
)

/** Reliance on Effect's internals stays in each binding's effect-internals/, and in one file of core. */
const internalsRules: Array<OxlintOverride> = [
  { files: ["packages/{shared,effect,effect-v3}/src/**"], rules: { "effect-internals/contained": "error" } },
  { files: ["packages/core/src/**"], rules: { "effect-internals/contained": ["error", "keys"] } },
  {
    files: ["packages/*/src/effect-internals/**", "packages/core/src/values/effectKeys.ts"],
    rules: { "effect-internals/contained": "off" }
  }
]

/**
 * In a cycle, a module may run before one that it imports. These files have one: the failure hook calls the journal,
 * which reads a `Cause` through the port. None of them may use another while it loads.
 */
const journalCycle: OxlintOverride = {
  files: [
    "packages/effect*/src/{port/cause,effect-internals/failureHook}.ts",
    "packages/shared/src/{fault/cutShort,runtime/holder,runtime/interruptions,runtime/journal}.ts"
  ],
  rules: { "import/no-cycle": "off" }
}

export default defineConfig({
  jsPlugins: ["./scripts/lint-internals.mjs"],
  plugins: ["typescript", "unicorn", "oxc", "import"],
  categories: { correctness: "error" },
  options: { denyWarnings: true },
  rules: { "require-yield": "off", "import/no-cycle": "error" },
  // A folder that is not listed above can import nothing from outside itself.
  overrides: [allowOnly("**", []), ...layerRules, ...internalsRules, journalCycle]
})
