/**
 * Checks the help that an editor shows for each public export, and compiles the examples in doc comments.
 *
 * - A value's comment has a sentence that starts with "Use it", and an example that names the value.
 * - A type's comment has a sentence that starts with "You need it", and an example or the name of a value.
 * - An example is the body of an `Effect.gen`. It can use Faultline's modules, and the exports of
 *   shared/test/fixtures/shop.ts and of its major's test/exampleScope.ts. One with imports gets nothing.
 * - An example in core or in the shared source must compile on both majors, unless its first line is
 *   `// Effect 3` or `// Effect 4`.
 */
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { typeErrors } from "../support/typeErrors.ts"
import { hoversAt } from "./languageServer.ts"

const root = join(import.meta.dirname, "../..")
const tsc = join(root, "node_modules/.bin/tsc")
const read = (path: string) => readFileSync(join(root, path), "utf8")
const words = (text = "") => text.match(/\w+/g) ?? []

const modules = [
  ...read("test/golden/exports.txt").matchAll(/^(\S+) (\w+)\n {2}values:(.*)\n {2}types:(.*)/gm)
].map(([, entry, name, values, types]) => ({
  entry: entry!,
  name: name!,
  values: words(values),
  types: words(types)
}))

/** These have the type of a function of Effect, to follow its releases. A call shows Effect's comment. */
const hasEffectsOverloads = ["ToolBoundary.resource"]

const examplesIn = (file: string) => {
  const source = read(file)
  return [...source.matchAll(/^ *\* ```ts\n([\s\S]*?)^ *\* ```$/gm)].map((match) => ({
    name: `${file.replace(/\W/g, "-")}-line-${source.slice(0, match.index).split("\n").length}.ts`,
    code: match[1]!.replace(/^ *\* ?/gm, "")
  }))
}

const exportedBy = (file: string) =>
  [...read(file).matchAll(/^export (?:\{([^}]*)\}|(?:declare )?(?:const|class) (\w+))/gm)].flatMap(
    ([, list, name]) => words(list ?? name)
  )

describe.each([
  { major: 4, home: "packages/effect", base: "tsconfig.json" },
  { major: 3, home: "packages/effect-v3", base: "packages/effect-v3/tsconfig.types.json" }
])("on Effect $major", ({ base, home, major }) => {
  const own = modules.filter(({ entry }) => entry.startsWith("faultline/v3") === (major === 3))
  const imports = own.map(({ entry, name }) => `import { ${name} } from "${entry}"`)
  const folder = join(root, home, `.examples-hover-${process.pid}`)
  const config = (path: string, files: Array<string>) =>
    writeFileSync(join(folder, path), JSON.stringify({ extends: join(root, base), include: [], files }))

  beforeAll(() => void mkdirSync(folder, { recursive: true }))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  it("an editor shows when to use each export, and an example", async () => {
    const qualified = (key: "values" | "types") =>
      own.flatMap((module) => module[key].map((member) => `${module.name}.${member}`))
    const [values, types] = [qualified("values"), qualified("types")]
    // A call shows the comment of one overload, if that has its own.
    const uses = [
      ...values.map((name) => ({ name, isValue: true, before: "void ", after: "" })),
      ...values
        .filter((name) => /\.[a-z]/.test(name) && !hasEffectsOverloads.includes(name))
        .map((name) => ({ name, isValue: true, before: "void ", after: "(null as never)" })),
      ...types.map((name, index) => ({ name, isValue: false, before: `type T${index} = `, after: "" }))
    ]
    const file = join(folder, "uses.ts")
    writeFileSync(
      file,
      [...imports, ...uses.map(({ after, before, name }) => before + name + after)].join("\n")
    )
    config("tsconfig.json", [file])
    const hovers = await hoversAt(
      tsc,
      file,
      uses.map(({ before, name }, index) => ({
        line: imports.length + index,
        character: before.length + name.length - 1
      }))
    )

    const faults = uses.flatMap(({ isValue, name }, index) => {
      const help = hovers[index]!.replace(/^```typescript\n[\s\S]*?\n```/, "")
      const code = help.match(/```ts\n[\s\S]*?```/g)?.join("") ?? ""
      const prose = help.replace(/```ts\n[\s\S]*?```/g, "").replace(/\s+/g, " ")
      const named = [...prose.matchAll(/`((\w+)\.\w+)`/g)]
        .filter(([, , module]) => own.some((each) => each.name === module))
        .map(([, member]) => member!)
      const unknown = named.filter((member) => !values.includes(member) && !types.includes(member))
      if (prose.includes("@deprecated"))
        return named.length > unknown.length ? [] : [`${name} names no successor`]
      // A value that another module exports as a type keeps the value's comment.
      const hasExample = isValue
        ? code.includes(name)
        : code !== "" || named.some((each) => values.includes(each))
      return [
        ...(/\. (Use|You need) it\b/.test(prose) ? [] : [`${name} does not say when to use it`]),
        ...(hasExample ? [] : [`${name} has no example`]),
        ...unknown.map((member) => `${name} names ${member}, which is not exported`)
      ]
    })
    expect(values).toContain("Fault.wrapAs")
    expect([...new Set(faults)]).toEqual([])
  })

  // With `export const`, TypeScript 5 shows no comment at a call. The language server above is version 7, which does.
  it("a public module exports its overloaded functions in a list", () => {
    const patterns = own.map(({ name }) => `{packages/shared,${home}}/src/**/${name}.ts`)
    const files = globSync(patterns, { cwd: root })
    expect(files.length).toBeGreaterThanOrEqual(own.length)
    expect(files.flatMap((file) => read(file).match(/^export const \w+: \{/gm) ?? [])).toEqual([])
  })

  it("every example in a doc comment compiles", () => {
    const scope = ["packages/shared/test/fixtures/shop.ts", `${home}/test/exampleScope.ts`].map(
      (file) => `import { ${exportedBy(file).join(", ")} } from "../../../${file}"`
    )
    const examples = globSync(["packages/{core,shared}/src/**/*.ts", `${home}/src/**/*.ts`], { cwd: root })
      .flatMap(examplesIn)
      .filter(({ code }) => !code.startsWith(`// Effect ${major === 3 ? 4 : 3}\n`))
    // The header is one line, so that an error's line is the example's own plus one.
    const header = [...imports, ...scope, "Effect.gen(function* () {"].join("; ")
    for (const { code, name } of examples)
      writeFileSync(join(folder, name), /^import /m.test(code) ? code : `${header}\n${code}})`)
    config(
      "examples.json",
      examples.map(({ name }) => name)
    )
    expect(examples.length).toBeGreaterThan(100)
    expect(typeErrors(join(folder, "examples.json"))).toEqual([])
  })
})
