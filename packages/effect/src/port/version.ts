import { orUndefined, peek } from "#core/values"

type Require = (name: string) => unknown

/** For messages only. The first releases of Effect 4 do not export their version, so it is read from the package. */
export const effectVersion = (): string | undefined => {
  const node = peek(globalThis, "process") as {
    readonly argv: ReadonlyArray<string>
    readonly cwd: () => string
    readonly getBuiltinModule: (name: string) => { readonly createRequire: (from: unknown) => Require }
  }
  const versionFrom = (place: () => unknown): unknown =>
    orUndefined(() =>
      peek(node.getBuiltinModule("node:module").createRequire(place())("effect/package.json"), "version")
    )
  const version = versionFrom(() => node.argv[1]) ?? versionFrom(() => `${node.cwd()}/`)
  return typeof version === "string" ? version : undefined
}
