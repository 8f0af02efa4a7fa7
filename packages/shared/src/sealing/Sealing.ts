/** Confidential values in log records and snapshots as JWE, which only the matching private key opens. */
import {
  generateKeyPair as generate,
  invalidKey,
  type JWK,
  type KeyPair,
  type Keys,
  makeSealer,
  openReport
} from "#core/edges/sealing"
import { sealReport } from "#core/expose"
import type { Report, Sealer } from "#core/model"
import { withFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Reason from "../Reason.ts"
import { reportIn } from "../runtime/report.ts"
import { type Labelled, Public } from "../Sensitivity.ts"

export type { JWK, KeyPair, Keys }

/**
 * The `sealing` option of `Governance.layer`. The layer fails when it is built if a key is private or unusable.
 *
 * ```ts
 * Governance.layer({
 *   service: "orders",
 *   sealing: Sealing.keys({ confidential: supportKey, owner: ({ tenant }) => tenantKeys.get(tenant) })
 * })
 * ```
 */
export const keys: (keys: Keys) => Sealer = makeSealer

/** A new P-256 pair with a `kid`. Keep the private key away from the service. */
export const generateKeyPair: Effect.Effect<KeyPair> = /* @__PURE__ */ Effect.promise(generate)

/**
 * The report of a failure with its confidential values sealed, for a snapshot. Log records need no
 * such step. A value that cannot be sealed stays a placeholder.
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
> = Reason.TaggedError<InvalidKey>()("InvalidKey", { fault: Public(Schema.String) }, invalidKey)

/** A key that was given to `open` is not a private key for sealing. */
export class InvalidKey extends InvalidKeyBase {}

/**
 * The report with each value that one of the keys opens in place of its placeholder. The result holds
 * those values in clear, so show it only to the holder of the keys.
 *
 * ```ts
 * const opened = yield* Sealing.open(Report.fromSnapshot(json), [privateKey])
 * ```
 */
export const open = (report: Report, privateKeys: ReadonlyArray<JWK>): Effect.Effect<Report, InvalidKey> =>
  Effect.tryPromise({
    try: () => openReport(report, privateKeys),
    catch: (error) => new InvalidKey({ fault: (error as Error).message })
  })
