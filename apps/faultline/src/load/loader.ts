/** The entry of the process that loads the user's modules. They may print, listen, exit or hang here. */
import { orUndefined, peek } from "#core/values"
import type { Jiti } from "jiti"
import Module from "node:module"
import { resolve } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { survey } from "../catalog/survey.ts"
import { remember } from "../maps.ts"
import { isLibrary, sourceOfBuilt } from "../source/locate.ts"
import { makePackages } from "../source/packages.ts"
import { type Exports, gather } from "./gather.ts"
import type { Message, Outcome, Request } from "./load.ts"

type Import = (file: string) => Promise<unknown>

const channel = process.send?.bind(process)
const exit = process.exit.bind(process)
const send = (message: Message): Promise<unknown> => new Promise((sent) => channel?.(message, sent))

const packages = makePackages()
const sourceOf = remember((file) => sourceOfBuilt(packages, file))

/**
 * What TypeScript imports from another package of the workspace is read from that package's source. Its build may be
 * stale, and would declare each class a second time. Built code keeps to built code, for the same reason.
 */
const sourceFor = (importer: string, specifier: string, url: string): string | undefined =>
  /\.[cm]?tsx?$/.test(importer) && !isLibrary(specifier) && url.startsWith("file:")
    ? sourceOf(fileURLToPath(url))
    : undefined

const nativeImport = (): Import => {
  // A Node without these hooks cannot import TypeScript either.
  Module.registerHooks?.({
    resolve: (specifier, context, next) => {
      const resolved = next(specifier, context)
      const source = sourceFor(context.parentURL ?? "", specifier, resolved.url)
      return source === undefined ? resolved : { url: pathToFileURL(source).href }
    }
  })
  return (file) => import(pathToFileURL(file).href)
}

const compilingImport = async (conditions: ReadonlyArray<string>): Promise<Import> => {
  const { createJiti } = await import("jiti")
  const options = { fsCache: false, interopDefault: false, jsx: true }
  const compiler = createJiti(import.meta.url, options)
  // jiti applies export conditions to the first import only, and has no hook, so each compiled module calls this.
  const passed = { conditions: [...conditions, "node", "import"] }
  const importFrom =
    (importer: string, load: Jiti["import"], find: Jiti["esmResolve"]) =>
    (id: string): Promise<unknown> =>
      load(sourceFor(importer, id, orUndefined(() => find(id, passed)) ?? "") ?? id, passed)
  Object.assign(globalThis, { faultlineImportFrom: importFrom })
  const passOn = "jitiImport = faultlineImportFrom(__filename, jitiImport, jitiESMResolve);"
  const jiti = createJiti(resolve("index.js"), {
    ...options,
    tsconfigPaths: true,
    transform: (input) => ({ code: `"use strict";${passOn}${compiler.transform(input)}` })
  })
  return (file) => jiti.import(file)
}

const describe = (error: unknown): string => {
  const [name, message] = [peek(error, "name"), peek(error, "message")]
  if (typeof message !== "string")
    return `it threw ${typeof error === "object" ? "an object" : String(error as string)}`
  const site = /^\s+at .*?((?:file:\/\/|\/|[A-Z]:\\)(?!.*(?:node_modules|loader\.[jt]s))[^()]*:\d+):\d+\)?$/m
  const place = site.exec(String(peek(error, "stack")))?.[1]?.replace("file://", "")
  const text = message.replace(/\nRequire stack:\n- (.*)[^]*/, " from $1").replace(/\s+/g, " ")
  return `${String(name)}: ${text.trim()}${place === undefined ? "" : ` (at ${place})`}`
}

/** Whether Node refused the module's syntax or imports, which a compiler may accept. */
const isRefusal = (error: unknown): boolean =>
  error instanceof SyntaxError ||
  error instanceof ReferenceError ||
  /^ERR_|^MODULE_NOT_FOUND$/.test(String(peek(error, "code")))

const run = async (request: Request): Promise<Outcome> => {
  const modules: Array<Exports> = []
  let file = request.files[0] ?? ""
  try {
    const load = request.compile ? await compilingImport(request.conditions) : nativeImport()
    const named = new Set(request.files.map((each) => resolve(each)))
    for (file of request.files) {
      if (named.has(sourceOf(resolve(file)) ?? "")) continue
      await send({ faultline: "loading", file })
      modules.push({ file, exports: await load(resolve(file)) })
    }
  } catch (error) {
    return { faultline: "failed", file, fault: describe(error), retry: !request.compile && isRefusal(error) }
  }
  try {
    return survey(gather(modules), request)
  } catch (error) {
    return { faultline: "refused", fault: `The reasons cannot be read: ${describe(error)}` }
  }
}

// What a module starts in the background, such as a server whose port is taken, has no bearing on its exports.
process.on("uncaughtException", () => {})
process.on("disconnect", () => exit(1))
process.once("message", (request: Request) => void run(request).then(send))
