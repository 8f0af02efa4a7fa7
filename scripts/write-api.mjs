// Writes docs/api from the doc comments of the public exports. With --check, it fails if that folder is stale.
// TypeDoc and @effect/docgen need TypeScript 6 or older, so this asks TypeScript 7's own checker.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { SyntaxKind } from "typescript/unstable/ast"
import { API, NodeBuilderFlags, SymbolFlags } from "typescript/unstable/sync"

const root = fileURLToPath(new URL("..", import.meta.url))
const folder = join(root, "docs/api")
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
const typeFormat = NodeBuilderFlags.NoTruncation | NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope

const oneLine = (text) => text.replace(/\s+/g, " ").trim().replace(/^\| /, "")
const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``)
const paragraphs = (...parts) => parts.flat().filter(Boolean).join("\n\n")
const isOptional = (member) => (member.flags & SymbolFlags.Optional) !== 0
const byName = (a, b) => a.name.localeCompare(b.name, "en")

/** The source of a node from `start` to `end`, without the lines that hold only a comment. */
const sourceOf = (start, end = start) =>
  start
    .getSourceFile()
    .text.slice(start.getStart(), end.end)
    .replace(/^ *(\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/)\n/gm, "")

/** The comment at the top of a module's file, unless it belongs to the first declaration. */
const introductionOf = (module) =>
  /^\/\*\*((?:[^*]|\*(?!\/))*)\*\/\n(?=\n|import |export (?:type )?[{*])/
    .exec(module.declarations[0].resolve().text)?.[1]
    .replace(/^ *\* ?/gm, "")
    .trim()

/** The namespaces of one major, each with its exports as Markdown. */
const namespacesOf = ({ checker, program }, isV3) => {
  const target = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  const typeText = (symbol) => checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, typeFormat)

  /** A member's type. A choice of a few strings is spelt out, and a type that expands to a long text stays as written. */
  const memberType = (member) => {
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(member))
    const parts = type.isUnionType() ? type.getTypes() : []
    if (parts.length > 0 && parts.length <= 8 && parts.every((part) => part.isStringLiteralType()))
      return parts.map(({ value }) => JSON.stringify(value)).join(" | ")
    const inferred = typeText(member)
    const node = member.declarations.length === 1 ? member.declarations[0].resolve() : undefined
    const written = node?.kind === SyntaxKind.PropertySignature ? oneLine(sourceOf(node.type)) : inferred
    return inferred.length > 2 * written.length ? written : inferred
  }

  /** An object type's members, inherited ones too, and those that variants of one type share. Brands and the members of Effect's types are left out. */
  const membersOf = (symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol)
    const parts = type.isUnionType() ? type.getTypes() : [type]
    if (!parts.every((part) => part.isIntersectionType() || (part === type && part.isObjectType()))) return []
    return checker
      .getPropertiesOfType(type)
      .filter(({ name }) => /^[a-z]|^_tag$/i.test(name))
      .filter(({ declarations }) => declarations.some(({ path }) => !path.includes("/node_modules/")))
      .toSorted((a, b) => isOptional(a) - isOptional(b))
      .map((member) => {
        const text = isOptional(member)
          ? `?: ${memberType(member).replace(/ \| undefined$/, "")}`
          : `: ${memberType(member)}`
        const comment = oneLine(member.getDocumentationComment(checker))
        return `- ${code(member.name + text)}${comment && `<br>${comment}`}`
      })
  }

  const signatureOf = (name, symbol, node, hasMembers) => {
    const parameters = node.typeParameters?.length
      ? `<${oneLine(sourceOf(node.typeParameters[0], node.typeParameters.at(-1)))}>`
      : ""
    switch (node.kind) {
      case SyntaxKind.VariableDeclaration:
        if (node.type) return `const ${name}: ${sourceOf(node.type)}`
        return node.initializer?.kind === SyntaxKind.ArrowFunction && node.initializer.type
          ? `function ${name}${sourceOf(node.initializer, node.initializer.type)}`
          : `const ${name}: ${typeText(symbol)}`
      case SyntaxKind.InterfaceDeclaration:
        return hasMembers
          ? `interface ${name}${parameters}`
          : `interface ${name}${sourceOf(node.name, node).slice(symbol.name.length)}`
      case SyntaxKind.TypeAliasDeclaration:
        return `type ${name}${hasMembers ? parameters : sourceOf(node.name, node).slice(symbol.name.length)}`
      case SyntaxKind.ClassDeclaration: {
        const statics = ["code", "kind"]
          .map((key) => checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), key))
          .flatMap((member) => (member ? [`  static ${member.name}: ${typeText(member)}\n`] : []))
        return `class ${name}${parameters}${statics.length > 0 ? ` {\n${statics.join("")}}` : ""}`
      }
      default:
        throw new Error(`${name} is a ${SyntaxKind[node.kind]}, which scripts/write-api.mjs cannot show yet.`)
    }
  }

  const describe = (exported) => {
    const { name } = exported
    const symbol = target(exported)
    const comment = symbol.getDocumentationComment(checker).trim()
    if (comment === "") throw new Error(`${name} in ${symbol.declarations[0].path} has no doc comment.`)
    const tags = (tag) =>
      symbol.getJsDocTags(checker).flatMap(({ name, text = "" }) => (name === tag ? [oneLine(text)] : []))
    const members = symbol.flags & SymbolFlags.Type ? membersOf(symbol) : []
    const signatures = symbol.declarations.map((node) =>
      signatureOf(name, symbol, node.resolve(), members.length > 0)
    )
    return {
      name,
      isValue: (symbol.flags & SymbolFlags.Value) !== 0,
      file: symbol.declarations[0].path,
      text: paragraphs(
        tags("deprecated").map((text) => `**Deprecated.** ${text}`),
        comment,
        `\`\`\`ts\n${signatures.join("\n")}\n\`\`\``,
        members.join("\n"),
        tags("see").map((text) => `See ${text}`)
      )
    }
  }

  return Object.entries(exports).flatMap(([path, { "@faultline/source": source }]) => {
    if (source === undefined || path.startsWith("./v3") !== isV3) return []
    const index = checker.getSymbolAtLocation(program.getSourceFile(join(root, source.types ?? source)))
    return checker.getExportsOfModule(index).map((namespace) => ({
      name: namespace.name,
      entry: `faultline${path.slice(1)}`,
      introduction: introductionOf(target(namespace)),
      members: checker.getExportsOfModule(target(namespace)).map(describe)
    }))
  })
}

/** One export on both majors. Effect 3 gets a section only where it has a declaration of its own that differs. */
const sectionOf = (namespace, name, on4, on3, isOnBoth) => {
  const differs = on4 && on3 && on4.file !== on3.file && on4.text !== on3.text
  return paragraphs(
    `### ${(on4 ?? on3).isValue ? "" : "type "}${namespace}.${name}`,
    isOnBoth && !(on4 && on3) && `Effect ${on4 ? 4 : 3} only.`,
    (on4 ?? on3).text,
    differs && ["#### On Effect 3", on3.text]
  )
}

const pageOf = (name, on4, on3) => {
  const find = (namespace, member) => namespace?.members.find((each) => each.name === member)
  const all = [...(on4?.members ?? []), ...(on3?.members ?? []).filter((each) => !find(on4, each.name))]
  const group = (title, isValue) => {
    const members = all.filter((member) => member.isValue === isValue).sort(byName)
    const section = (member) =>
      sectionOf(name, member.name, find(on4, member.name), find(on3, member.name), on4 && on3)
    return members.length > 0 ? [`## ${title}`, ...members.map(section)] : []
  }
  const from = (namespace, major) =>
    namespace
      ? `On Effect ${major}, import it from \`${namespace.entry}\`.`
      : `Effect ${major} does not have it.`
  return `${paragraphs(
    "<!-- `npm run docs:api` writes this page from the doc comments. Edit those. -->",
    `# ${name}`,
    (on4 ?? on3).introduction,
    `${from(on4, 4)} ${from(on3, 3)} [Exports](../reference/exports.md) lists the other modules, and says how to read a signature.`,
    group("Values", true),
    group("Types", false)
  )}\n`
}

const api = new API({ cwd: root })
const configs = ["tsconfig.source.json", "packages/effect-v3/tsconfig.source.json"].map((file) =>
  join(root, file)
)
const snapshot = api.updateSnapshot({ openProjects: configs })
const [v4, v3] = configs.map((config, index) => namespacesOf(snapshot.getProject(config), index === 1))
api.close()

const pages = new Map(
  [...v4, ...v3].map(({ name }) => [
    `${name}.md`,
    pageOf(name, ...[v4, v3].map((namespaces) => namespaces.find((each) => each.name === name)))
  ])
)

if (process.argv.includes("--check")) {
  const written = (file) =>
    existsSync(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : undefined
  const files = new Set([...pages.keys(), ...readdirSync(folder)])
  const stale = [...files].filter((file) => written(file) !== pages.get(file))
  if (stale.length > 0) {
    console.error(`docs/api is stale: ${stale.join(", ")}. Run \`npm run docs:api\`, and commit the result.`)
    process.exitCode = 1
  }
} else {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder)
  for (const [file, page] of pages) writeFileSync(join(folder, file), page)
}
