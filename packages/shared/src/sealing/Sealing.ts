/** Confidential values in log records and snapshots as JWE, which only the matching private key opens. */
import type { Report } from "#core/context"
import {
  generateKeyPair as generate,
  type JWK,
  type KeyPair,
  type Keys,
  makeSealer,
  openReport
} from "#core/edges/sealing"
import { sealReport } from "#core/expose"
import type { Sealer } from "#core/model"
import { withFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Reason from "../Reason.ts"
import { reportIn } from "../runtime/report.ts"
import { type Labelled, Public } from "../Sensitivity.ts"

export type { JWK, KeyPair, Keys }

/**
 * Makes the `sealing` option of `Governance.layer` from public keys. Use it to keep confidential values in
 * logs, encrypted, instead of dropping them. The layer fails at start-up if a key is private or unusable.
 *
 * ```ts
 * Governance.layer({ service: "orders", sealing: Sealing.keys({ confidential: publicKey }) })
 * ```
 *
 * @see `Sealing.open` to read the values.
 */
export const keys: (keys: Keys) => Sealer = makeSealer

/**
 * Makes a new P-256 key pair with a `kid`. Use it in tests and set-up scripts. Give the public key to
 * `Sealing.keys`, and keep the private key away from the service.
 *
 * ```ts
 * const { publicKey, privateKey } = yield* Sealing.generateKeyPair
 * ```
 */
export const generateKeyPair: Effect.Effect<KeyPair> = /* @__PURE__ */ Effect.promise(generate)

/**
 * The report of a failure, with its confidential values encrypted. Use it before `Report.snapshot`. Log
 * records need no such step. A value that cannot be encrypted stays a placeholder.
 *
 * ```ts
 * const snapshot = Report.snapshot(yield* Sealing.seal(cause))
 * ```
 */
export const seal = (failure: unknown): Effect.Effect<Report> =>
  withFiber((fiber) => Effect.promise(() => sealReport(reportIn(failure, fiber))))

const InvalidKeyBase: Reason.Class<
  InvalidKey,
  "InvalidKey",
  { readonly fault: typeof Schema.String & Labelled<"public"> },
  "faultline.invalid_key",
  "config"
> = Reason.TaggedError<InvalidKey>()(
  "InvalidKey",
  { fault: Public(Schema.String) },
  {
    code: "faultline.invalid_key",
    kind: "config",
    title: "A key cannot be used",
    message: ({ fault }) => fault
  }
)

/**
 * `Sealing.open` fails with it when a key is not a private key for sealing. Use it to tell the user what is
 * wrong with the key.
 *
 * ```ts
 * if (error instanceof Sealing.InvalidKey) console.error(error.fault)
 * ```
 */
export class InvalidKey extends InvalidKeyBase {}

/**
 * Decrypts each value of a report that one of the keys fits. Use it in a support tool, away from the service.
 * The result holds those values in clear, so show it only to the holder of the keys.
 *
 * ```ts
 * const opened = yield* Sealing.open(Report.fromSnapshot(logLine), [privateKey])
 * ```
 */
export const open = (report: Report, privateKeys: ReadonlyArray<JWK>): Effect.Effect<Report, InvalidKey> =>
  Effect.tryPromise({
    try: () => openReport(report, privateKeys),
    catch: (error) => new InvalidKey({ fault: (error as Error).message })
  })
