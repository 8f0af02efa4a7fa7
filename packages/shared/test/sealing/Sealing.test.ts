import { fork, it, recorder, schemas, yieldNow } from "#major"
import { catchCause } from "#port/effect"
import { describe, expect, vi } from "vitest"
import { Cause, Effect, Fiber, Schema } from "effect"
import { Fault, Governance, Reason, Report, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { Sealing } from "faultline/sealing"
import nodeJose from "node-jose"
import { generateKeyPairSync } from "node:crypto"
import { combine } from "../fixtures/answers.ts"

const { Confidential, HighlyConfidential, PrivateConfidential } = Sensitivity

class Refused extends Reason.TaggedError<Refused>()(
  "Refused",
  {
    email: PrivateConfidential(Schema.String),
    card: Confidential(Schema.Struct({ number: Schema.String, check: HighlyConfidential(Schema.String) }))
  },
  { code: "billing.refused", kind: "failed_precondition", title: "Refused" }
) {}

const card = { number: "CANARY-number", check: "CANARY-check" }
const refused = () => new Refused({ email: "CANARY-mail", card })

const [acme, globex, support, vault] = await Effect.runPromise(
  Effect.all([
    Sealing.generateKeyPair,
    Sealing.generateKeyPair,
    Sealing.generateKeyPair,
    Sealing.generateKeyPair
  ])
)
const all = { owner: acme.publicKey, confidential: support.publicKey, highlyConfidential: vault.publicKey }

const layerOf = (keys: Sealing.Keys, options?: Partial<Governance.Options>) =>
  Governance.layer({ service: "orders", sealing: Sealing.keys(keys), ...options })

/** The report in the failure's log record, read back from JSON. */
const logged = (
  failing: Effect.Effect<unknown, unknown>,
  keys: Sealing.Keys,
  options?: Partial<Governance.Options>
) =>
  Effect.gen(function* () {
    const { layer, logs } = recorder()
    yield* Effect.provide(catchCause(failing, HttpBoundary.project), [layer, layerOf(keys, options)])
    expect(logs).toHaveLength(1)
    expect(logs[0]!.text).not.toContain("CANARY")
    return JSON.parse(JSON.stringify(logs[0]!.annotations.report))
  })

const opened = (snapshot: unknown, ...pairs: Array<Pick<Sealing.KeyPair, "privateKey">>) =>
  Sealing.open(
    Report.fromSnapshot(snapshot),
    pairs.map(({ privateKey }) => privateKey)
  )

const fieldsFor = (snapshot: unknown, ...pairs: Array<Pick<Sealing.KeyPair, "privateKey">>) =>
  Effect.map(opened(snapshot, ...pairs), (report) => Report.links(report)[0]!.fields!.values)

const closed = { email: "<private_confidential>", card: "<confidential>" }

describe("a log record", () => {
  it.live("does not name the keys of a sealed record in its pointers", () =>
    Effect.gen(function* () {
      const Keyed = Reason.TaggedError<Reason.Reason>()(
        "Keyed",
        { byMail: Confidential(schemas.Record(Schema.String, HighlyConfidential(Schema.String))) },
        { code: "keyed", kind: "conflict", title: "Keyed" }
      )
      const snapshot = yield* logged(
        Effect.fail(new Keyed({ byMail: { "CANARY-key": "CANARY-value" } })),
        all
      )
      expect(Object.keys(snapshot.failures[0].links[0].fields.sealed)).toEqual(["/byMail"])
      expect(JSON.stringify(snapshot)).not.toContain("CANARY")
    })
  )

  it.live("opens to each key only what was sealed to it", () =>
    Effect.gen(function* () {
      const record = yield* logged(Effect.fail(refused()), all)
      expect(yield* fieldsFor(record, globex)).toEqual(closed)
      expect(yield* fieldsFor(record, acme)).toEqual({ ...closed, email: "CANARY-mail" })
      expect((yield* fieldsFor(record, support)).card).toEqual({ ...card, check: "<highly_confidential>" })
      expect((yield* fieldsFor(record, vault)).card).toEqual({ "…": "<confidential>", check: card.check })
      expect(yield* fieldsFor(record, vault, support, acme)).toEqual({ email: "CANARY-mail", card })
      expect(Report.render(yield* opened(record, acme), { detail: "full" })).toContain("CANARY-mail")
    })
  )

  it.live("holds standard JWE, which node-jose opens", () =>
    Effect.gen(function* () {
      const { sealed } = (yield* logged(Effect.fail(refused()), all)).failures[0].links[0].fields
      const { header, plaintext } = yield* Effect.promise(async () =>
        nodeJose.JWE.createDecrypt(await nodeJose.JWK.asKey(acme.privateKey)).decrypt(sealed["/email"])
      )
      expect(header).toMatchObject({ alg: "ECDH-ES+A256KW", enc: "A256GCM", kid: acme.publicKey.kid })
      expect(JSON.parse(plaintext.toString())).toBe("CANARY-mail")
    })
  )

  it.live("seals attachments, request context and span attributes", () =>
    Effect.gen(function* () {
      const failing = Effect.fail(new Error("down")).pipe(
        Effect.withSpan("pay", { attributes: { iban: "CANARY-iban" } }),
        Fault.attach({ "a/b": ["CANARY-attached"] }, "confidential"),
        Governance.withContext({ user: "CANARY-user" }, "confidential")
      )
      const record = yield* logged(failing, all, { spanAttributes: { iban: "confidential" } })
      const text = JSON.stringify(Report.snapshot(yield* opened(record, support)))
      for (const name of ["iban", "attached", "user"]) expect(text).toContain(`CANARY-${name}`)
      expect(text).not.toContain('"sealed"')
    })
  )

  it.live("stays within its limit, with the root cause, however much is confidential", () =>
    Effect.gen(function* () {
      for (const [count, size, record] of [
        [90, 10, 65_536],
        [12, 8000, 65_536],
        [5, 8000, 16_384]
      ] as const) {
        const values = Object.fromEntries(
          Array.from({ length: count }, (_, i) => [`v${i}`, `CANARY${i}`.padEnd(size, "é")])
        )
        const failing = Fault.attach(Effect.fail(new Error("the root cause")), values, "confidential")
        const snapshot = yield* logged(failing, all, { limits: { record } })
        expect(Buffer.byteLength(JSON.stringify(snapshot))).toBeLessThanOrEqual(record - 4096)
        const link = Report.rootCause(yield* opened(snapshot, support))
        expect(link.message).toBe("the root cause")
        expect(link.attached![0]!.values.v0).toMatch(/^CANARY0é/)
        expect(Object.keys(snapshot.failures[0].links[0].attached[0].sealed).length).toBeLessThanOrEqual(64)
      }
    })
  )
})

describe("keys", () => {
  it.live("fall back to a more guarded one, never to a less guarded one", () =>
    Effect.gen(function* () {
      const open = (keys: Sealing.Keys) =>
        Effect.flatMap(logged(Effect.fail(refused()), keys), (record) => fieldsFor(record, support))
      const key = support.publicKey
      expect(yield* open({ owner: key })).toEqual({ ...closed, email: "CANARY-mail" })
      expect(yield* open({ confidential: key })).toEqual({
        email: "CANARY-mail",
        card: { ...card, check: "<highly_confidential>" }
      })
      expect(yield* open({ highlyConfidential: key })).toEqual({ email: "CANARY-mail", card })
    })
  )

  it.live("follow the tenant, and seal to nobody when it is unknown or in dispute", () =>
    Effect.gen(function* () {
      const tenants: Record<string, Sealing.JWK> = { acme: acme.publicKey, globex: globex.publicKey }
      const keys: Sealing.Keys = { ...all, owner: async ({ tenant }) => tenants[tenant ?? ""] }
      const of = (tenant: string) => Governance.withContext(Effect.fail(refused()), { tenant })
      const emails = (failing: Effect.Effect<unknown, unknown>) =>
        Effect.flatMap(logged(failing, keys), (record) =>
          Effect.forEach([acme, globex, support], (pair) =>
            Effect.map(fieldsFor(record, pair), ({ email }) => email === "CANARY-mail")
          )
        )
      expect(yield* emails(of("acme"))).toEqual([true, false, false])
      expect(yield* emails(of("globex"))).toEqual([false, true, false])
      expect(yield* emails(of("initech"))).toEqual([false, false, false])
      const [a, b] = [yield* Effect.flip(of("acme")), yield* Effect.flip(of("globex"))]
      const both = combine(Cause.fail(a), Cause.fail(b))
      expect(yield* emails(Effect.failCause(both))).toEqual([false, false, false])
    })
  )

  it.live("rotate, also between key types", () =>
    Effect.gen(function* () {
      const pairs = [generateKeyPairSync("rsa", { modulusLength: 2048 }), generateKeyPairSync("x25519")].map(
        ({ privateKey, publicKey }) => ({
          publicKey: publicKey.export({ format: "jwk" }) as Sealing.JWK,
          privateKey: privateKey.export({ format: "jwk" }) as Sealing.JWK
        })
      )
      for (const { publicKey } of [acme, ...pairs]) {
        const record = yield* logged(Effect.fail(refused()), { owner: publicKey })
        expect((yield* fieldsFor(record, acme, ...pairs)).email).toBe("CANARY-mail")
      }
    })
  )

  const shortRsa = generateKeyPairSync("rsa", { modulusLength: 1024 }).publicKey.export({ format: "jwk" })
  const bad: Record<string, [keys: unknown, fault: string]> = {
    "a private key": [{ confidential: support.privateKey }, "`confidential` is a private key"],
    "a shared secret": [{ owner: { kty: "oct", k: "c2VjcmV0" } }, "is a private key"],
    "a damaged key": [{ owner: { ...acme.publicKey, x: "AAAA" } }, "is damaged"],
    "a signing key": [{ owner: { ...acme.publicKey, alg: "ES256" } }, "must be a key for encryption"],
    "a short RSA key": [{ owner: shortRsa }, "at least 2048 bits"],
    "JSON text": [{ owner: JSON.stringify(acme.publicKey) }, "JSON.parse"],
    "a misspelt label": [{ ...all, highly: vault.publicKey }, "takes only the keys"],
    "no key": [{ confidential: undefined }, "at least one key"]
  }
  for (const [name, [keys, fault]] of Object.entries(bad)) {
    it.live(`fail the layer: ${name}`, () =>
      Effect.map(Effect.flip(Effect.provide(Effect.void, layerOf(keys as Sealing.Keys))), ({ message }) => {
        expect(message).toContain(fault)
        expect(message).not.toContain(support.privateKey.d)
      })
    )
  }

  it.live("must come from Sealing.keys, and open only if private", () =>
    Effect.gen(function* () {
      const raw = Governance.layer({ service: "orders", sealing: all as never })
      expect((yield* Effect.flip(Effect.provide(Effect.void, raw))).message).toContain("Sealing.keys")
      const error = yield* Effect.flip(Sealing.open(Report.from(refused()), [acme.publicKey]))
      expect(error.message).toBe("Key 1 is a public key. Only the private one opens.")
    })
  )
})

describe("when sealing fails", () => {
  const owners: Record<string, Sealing.Keys["owner"]> = {
    throws: () => expect.unreachable(),
    rejects: () => Promise.reject(new Error("key store down")),
    "gives a private key": () => acme.privateKey
  }
  for (const [name, owner] of Object.entries(owners)) {
    it.live(`the record keeps a placeholder and its other seals: the key function ${name}`, () =>
      Effect.gen(function* () {
        const record = yield* logged(Effect.fail(refused()), { ...all, owner })
        expect(yield* fieldsFor(record, acme, support, vault)).toEqual({ ...closed, card })
      })
    )
  }

  it.live("the record is written though the key never comes and the caller leaves", () =>
    Effect.gen(function* () {
      vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] })
      yield* Effect.addFinalizer(() => Effect.sync(() => vi.useRealTimers()))
      const { layer, logs } = recorder()
      yield* Effect.gen(function* () {
        const request = yield* fork(HttpBoundary.project(refused()))
        yield* yieldNow
        yield* fork(Fiber.interrupt(request))
        yield* yieldNow
        expect(logs).toHaveLength(0)
        vi.advanceTimersByTime(1000)
        yield* Fiber.await(request)
      }).pipe(Effect.provide([layer, layerOf({ owner: () => new Promise(() => {}) })]))
      const { sealed, values } = logs[0]!.annotations.report.failures[0].links[0].fields
      expect([values, sealed]).toEqual([closed, undefined])
    })
  )

  it.live("a JWE that was tampered with stays a placeholder", () =>
    Effect.gen(function* () {
      const record = yield* logged(Effect.fail(refused()), all)
      const { sealed } = record.failures[0].links[0].fields
      sealed["/email"] = sealed["/email"].replace(/[^.]+$/, "A".repeat(22))
      sealed["/__proto__/polluted"] = sealed["/card"]
      expect((yield* fieldsFor(record, acme, support)).email).toBe(closed.email)
      expect({}).not.toHaveProperty("polluted")
    })
  )
})

describe("Sealing.seal", () => {
  it.live("gives a report whose snapshot is sealed, repeatable, and unchanged for callers", () =>
    Effect.gen(function* () {
      const report = Report.from(refused())
      const sealed = yield* Sealing.seal(report)
      const snapshot = Report.snapshot(sealed)
      expect(JSON.stringify(snapshot)).not.toContain("CANARY")
      expect(Report.snapshot(sealed)).toEqual(snapshot)
      expect(yield* fieldsFor(snapshot, acme, support, vault)).toEqual({ email: "CANARY-mail", card })
      for (const audience of ["public", "owner"] as const)
        expect(Report.snapshot(sealed, { audience })).toEqual(Report.snapshot(report, { audience }))
    }).pipe(Effect.provide(layerOf(all)))
  )

  it.live("seals the values that fit into a snapshot, and leaves placeholders for the rest", () =>
    Effect.gen(function* () {
      const numbers = Array.from({ length: 10 }, (_, index) => `CANARY-${index}`.repeat(11_000))
      const failures = numbers.map((number) =>
        Cause.fail(new Refused({ email: "CANARY-mail", card: { ...card, number } }))
      )
      const text = JSON.stringify(Report.snapshot(yield* Sealing.seal(combine(...failures))))
      const links = Report.links(yield* opened(text, support))
      const isOpen = links.map(({ fields }) => fields!.values.card !== closed.card)
      expect([isOpen.length, isOpen[0], isOpen.at(-1)]).toEqual([10, true, false])
    }).pipe(Effect.provide(layerOf(all, { limits: { string: 128 * 1024 } })))
  )
})

it.live("opens the first 4,096 seals of a snapshot, so that a forged one cannot ask for endless work", () =>
  Effect.gen(function* () {
    const snapshot = yield* logged(Effect.fail(refused()), all)
    const { fields } = snapshot.failures[0].links[0]
    const { "/email": real } = fields.sealed
    const emailBehind = (count: number) => {
      const forged = Array.from({ length: count }, (_, index) => [`/${index}`, `a.b.c.d.e${index}`])
      fields.sealed = { ...Object.fromEntries(forged), "/email": real }
      return Effect.map(fieldsFor(structuredClone(snapshot), acme), ({ email }) => email)
    }
    expect([yield* emailBehind(1), yield* emailBehind(4096)]).toEqual(["CANARY-mail", closed.email])
  })
)
