/** The rule for servers and commands that no boundary guards. */
import type { Node } from "@babel/types"
import { remember } from "../maps.ts"
import type { Scope } from "../source/functions.ts"
import { endingsOf, type Names } from "../source/names.ts"
import { lineOf } from "../source/syntax.ts"
import { type Finding, finding, within } from "./Finding.ts"

type Family = "api" | "http" | "rpc" | "cli"

// oxfmt-ignore
const families: Readonly<Record<Family, { readonly edges: ReadonlyArray<string>; readonly guards: ReadonlyArray<string>; readonly fix: string }>> = {
  api: {
    edges: ["HttpApiBuilder.api", "HttpApiBuilder.layer", "HttpLayerRouter.addHttpApi"],
    guards: ["HttpBoundary.layer"],
    fix: "End the API with `HttpApiBoundary.govern`, and serve it with `HttpApiBoundary.layer`."
  },
  http: {
    edges: ["HttpRouter.serve", "HttpRouter.toWebHandler", "HttpLayerRouter.serve", "HttpLayerRouter.toWebHandler", "HttpServer.serve", "HttpServer.serveEffect"],
    guards: ["HttpBoundary.layer", "HttpBoundary.govern", "HttpApiBoundary.layer", "HttpApiBoundary.layerHttpRouter", "RpcBoundary.layerServer"],
    fix: "Provide `HttpBoundary.layer()` to the routes. For Effect 3's HttpRouter, pipe it through `HttpBoundary.govern()`."
  },
  rpc: {
    edges: ["RpcServer.layer", "RpcServer.make", "RpcServer.layerHttp", "RpcServer.layerHttpRouter", "RpcServer.toHttpApp", "RpcServer.toHttpEffect", "RpcServer.toWebHandler"],
    guards: ["RpcBoundary.Middleware", "RpcBoundary.layer"],
    fix: "Add `RpcBoundary.Middleware` to the group, and serve it with `RpcBoundary.layerServer`."
  },
  cli: {
    edges: ["Command.run", "Command.runWith"],
    guards: ["CliBoundary.runMain"],
    fix: "Run the command with `CliBoundary.runMain`."
  }
}

const rows = Object.values(families)
const known = rows.flatMap(({ edges, guards }) => [...edges, ...guards])
const endings = endingsOf(known)

/** A place in the code that starts a server or a command (an edge), or that names a Faultline boundary. */
export interface Mark {
  readonly name: string
  readonly file: string
  readonly line: number
  readonly subject: string
}

export const markAt = ({ ancestors, file, names }: Scope, node: Node): Mark | undefined => {
  const parent = ancestors.at(-1)
  const isUsed =
    parent?.type === "CallExpression" && (node.type === "MemberExpression" || node.type === "Identifier")
  const name = isUsed ? names.nameOf(file, node, endings) : undefined
  if (name === undefined || !known.includes(name)) return undefined
  return { name, file, line: lineOf(node), subject: within(ancestors, name) }
}

/** An edge counts as guarded when a boundary is in its file, or in a file that imports it or that it imports. */
export const edgeFindings = (names: Names, marks: ReadonlyArray<Mark>): ReadonlyArray<Finding> => {
  const imported = remember((start): ReadonlySet<string> => {
    const files = new Set([start])
    for (const file of files) for (const each of names.importsOf(file)) files.add(each)
    return files
  })
  return rows.flatMap((family) => {
    // A router that only serves an API or an RPC group is reported once, at that API or group.
    const inner = family === families.http ? [...families.api.edges, ...families.rpc.edges] : []
    const filesWith = (wanted: ReadonlyArray<string>): ReadonlyArray<string> => [
      ...new Set(marks.filter(({ name }) => wanted.includes(name)).map(({ file }) => file))
    ]
    const [around, inside] = [filesWith(family.guards), filesWith([...family.guards, ...inner])]
    const isGuarded = (edge: Mark): boolean =>
      around.some((file) => imported(file).has(edge.file)) ||
      inside.some((file) => imported(edge.file).has(file))
    return marks
      .filter((mark) => family.edges.includes(mark.name) && !isGuarded(mark))
      .map(({ name, ...place }) =>
        finding("no-boundary", {
          ...place,
          message: `${name} serves callers with no boundary.`,
          fix: family.fix
        })
      )
  })
}
