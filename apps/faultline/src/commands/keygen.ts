import * as fs from "node:fs/promises"
import { dirname } from "node:path"
import { generateKeyPair, type JWK } from "#core/edges/sealing"
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Effect from "effect/Effect"
import { type FileFailure, WouldOverwrite } from "../failures.ts"
import { codeOf, fileFailure, onFile } from "../io/files.ts"
import { print, printJson } from "../io/output.ts"
import { json } from "./parameters.ts"

const mend =
  "What was sealed to a key is lost with it. Give the new pair another name, as in `faultline keygen next`."

/** The file is made only if it does not exist, in one step, and is removed again if the pair is not completed. */
const create = Effect.fnUntraced(function* (file: string, key: JWK, mode: number) {
  const handle = yield* Effect.acquireRelease(
    Effect.tryPromise({
      try: () => fs.open(file, "wx", mode),
      catch: (error): WouldOverwrite | FileFailure =>
        codeOf(error) === "EEXIST" ? new WouldOverwrite({ file, mend }) : fileFailure("write", file)(error)
    }),
    (opened, exit) =>
      Effect.promise(async () => {
        await opened.close()
        if (exit._tag === "Failure") await fs.rm(file)
      })
  )
  yield* onFile("write", file, () =>
    handle.writeFile(`${JSON.stringify(key, null, 2)}\n`).then(() => handle.sync())
  )
})

const run = Effect.fnUntraced(function* ({ json, name }: { readonly name: string; readonly json: boolean }) {
  const [publicFile, privateFile] = [`${name}.public.jwk`, `${name}.private.jwk`]
  const { privateKey, publicKey } = yield* Effect.promise(generateKeyPair)
  yield* onFile("write", privateFile, () => fs.mkdir(dirname(privateFile), { recursive: true }))
  yield* Effect.scoped(
    Effect.andThen(create(privateFile, privateKey, 0o600), create(publicFile, publicKey, 0o644))
  )
  if (json) return yield* printJson({ kid: publicKey.kid, publicFile, privateFile, publicKey })
  yield* print([
    `Made the key pair ${publicKey.kid}.`,
    `  ${publicFile}   seals. Give it to the service.`,
    `  ${privateFile}  opens. Keep it off servers and out of version control.`
  ])
})

export const keygen = Command.make(
  "keygen",
  {
    name: Argument.String("name").pipe(
      Argument.withDescription("The path before .public.jwk and .private.jwk"),
      Argument.filter(
        (name) => !/(^|[\\/])\.{0,2}$/.test(name),
        () => "a name such as keys/orders, and not a folder alone"
      ),
      Argument.withDefault("faultline")
    ),
    json
  },
  run
).pipe(
  Command.withDescription("Make a key pair for sealing confidential values. It never overwrites a file"),
  Command.withExamples([
    { command: "faultline keygen", description: "Write faultline.public.jwk and faultline.private.jwk" },
    { command: "faultline keygen keys/confidential", description: "Choose the folder and the name" }
  ])
)
