/** What both majors must do with `wire: "tagged"`, over real sockets. Each gives its own way to serve and to call. */
import { Effect, Schema } from "effect"
import { Fault, Governance, Sensitivity } from "faultline"
import { describe, expect, it } from "vitest"
import { Defect, reason, S } from "./majors.ts"

const { Confidential, Private, Public } = Sensitivity
const Text = Schema.String

/** Errors as an endpoint or an rpc lists them. A pair gives a class and the status that it is listed with. */
export type Listing = ReadonlyArray<any>

export interface Served {
  readonly url: string
  /** The records of failures, as text. */
  readonly records: () => ReadonlyArray<string>
}

export interface Protocol {
  /** Serves one operation until the test ends. Without `governance` there is no boundary and no layer. */
  readonly serve: (
    errors: Listing,
    handler: Effect.Effect<never, unknown>,
    governance?: object
  ) => Promise<Served>
  /** The failure that a client gets: Effect's own on a plain contract or a governed one, or Faultline's. */
  readonly call: (errors: Listing, url: string, client?: "governed" | "faultline") => Promise<any>
  /** The error's JSON as it is on the wire, and the incident id that came with it. */
  readonly raw: (url: string) => Promise<{ status?: number; body: any; incident: unknown }>
  /** A plain error class, with an HTTP status. */
  readonly plain: (tag: string, fields: object, status: number) => any
}

const tagged = (tag: string, fields: object, options: object = {}): any =>
  reason(tag, fields, { wire: "tagged", ...options })

const Gone = tagged(
  "Gone",
  {
    id: Public(Text),
    at: Public(S.Date),
    message: Text,
    cause: Defect,
    owner: Private(Text),
    pin: Confidential(Text)
  },
  { kind: "not_found" }
)
const values = { id: "7", at: new Date(0), message: "shard CANARY", cause: new Error("disk CANARY") }
const gone = () => Effect.fail(new Gone({ ...values, owner: "ann", pin: "pin-90817" }))
const body = {
  _tag: "Gone",
  id: "7",
  at: "1970-01-01T00:00:00.000Z",
  message: "The Gone",
  cause: { name: "Error", message: "<internal>" }
}
const Missing = tagged("Missing", { id: Public(Text) }, { kind: "not_found" })
const Denied = tagged("Denied", { id: Public(Text), role: Public(Text) }, { kind: "permission_denied" })

export const taggedWireTests = (name: string, { call, plain, raw, serve }: Protocol) => {
  const OldGone = plain("Gone", { id: Text, at: S.Date, message: Text, cause: Defect }, 404)

  describe(`a tagged reason over ${name}`, () => {
    it.each([
      ["with a boundary", {}],
      ["with none", undefined]
    ])("is read by an old client and a new one, %s", async (_, governance) => {
      const { url } = await serve([Missing, Gone], gone(), governance)
      expect((await raw(url)).body).toEqual(body)
      const [old, now] = [
        await call([OldGone], url),
        await call([Missing, Gone], url, governance && "governed")
      ]
      expect([old instanceof OldGone, now instanceof Gone]).toEqual([true, true])
      for (const error of [old, now]) expect([error.id, error.at]).toEqual(["7", new Date(0)])
    })

    it("is read by a new client from an old server", async () => {
      const { url } = await serve([OldGone], Effect.fail(new OldGone(values)))
      for (const error of [await call([Gone], url), await call([Gone], url, "governed")]) {
        expect(error).toBeInstanceOf(Gone)
        expect([error.id, error.message, error.cause.message]).toEqual(["7", "shard CANARY", "disk CANARY"])
      }
      expect(await call([Gone], url, "faultline")).toMatchObject({ _tag: "Gone", id: "7" })
    })

    it("is logged once, under the incident id that the caller gets", async () => {
      const { records, url } = await serve([Gone], gone().pipe(Fault.doing("find order")), {})
      const { incident } = await raw(url)
      expect(incident).toMatch(/^[\da-f-]{36}$/)
      expect(records()).toHaveLength(1)
      for (const part of [incident, "shard CANARY", "disk CANARY", "find order"])
        expect(records()[0]).toContain(part)
      expect(records()[0]).not.toContain("90817")
      const received = await call([Gone], url, "faultline")
      expect([received._tag, received.at]).toEqual(["Gone", new Date(0)])
      expect(records()[1]).toContain(received.remote.incident)
    })

    it("keeps its incident id where all of its fields travel", async () => {
      const { url } = await serve([Missing], Effect.fail(new Missing({ id: "7" })), {})
      expect(await raw(url)).toMatchObject({
        body: { _tag: "Missing", id: "7" },
        incident: expect.any(String)
      })
      expect(await call([Missing], url, "faultline")).toBeInstanceOf(Missing)
    })

    it("gives the owner its Private fields, and a trusted peer what anyone gets", async () => {
      const sent = async (audience: Sensitivity.Audience) =>
        (await raw((await serve([Gone], Effect.andThen(Governance.grant(audience), gone()), {})).url)).body
      expect([await sent("owner"), await sent("operator")]).toEqual([{ ...body, owner: "ann" }, body])
    })

    it("stays behind a mask", async () => {
      const Down = tagged("Down", { host: Public(Text) }, { kind: "unavailable" })
      const servers = [
        await serve([Gone], gone(), { policy: [{ code: Gone, masked: true }] }),
        await serve([Down], Effect.fail(new Down({ host: "db-7" })), {}),
        await serve([Gone], Effect.orDie(gone()), {})
      ]
      for (const { url } of servers)
        expect(JSON.stringify((await raw(url)).body)).not.toMatch(/gone|down|db-7\b|1970-01-01|CANARY/i)
    })

    it.each([
      ["a tagged one", Denied],
      ["a problem", reason("Denied", { id: Public(Text), role: Public(Text) }, { kind: "permission_denied" })]
    ])("is the disguise of %s, and cannot be told from it", async (_, Hidden) => {
      const answer = async (failure: unknown) => {
        const errors = Hidden === Denied || name.includes("Http") ? [Missing, Hidden] : [Missing]
        const { url } = await serve(errors, Effect.fail(failure), { policy: [{ code: Hidden, as: Missing }] })
        return { ...(await raw(url)), incident: undefined }
      }
      const disguised = await answer(new Hidden({ id: "7", role: "admin" }))
      expect(disguised.body).toEqual({ _tag: "Missing", id: "7" })
      expect(disguised).toEqual(await answer(new Missing({ id: "7" })))
    })
  })
}

/** The statuses and the OpenAPI document, which a governed server has at `/openapi.json`. */
export const taggedHttpTests = ({ call, plain, raw, serve }: Protocol) => {
  const missing = Effect.fail(new Missing({ id: "7" }))
  const documentAt = async (url: string): Promise<any> => (await fetch(`${url}/openapi.json`)).json()
  const contentTypes = (document: any) =>
    Object.fromEntries(
      Object.entries<any>(document.paths["/get"].get.responses)
        .filter(([status]) => Number(status) >= 400)
        .map(([status, { content }]) => [status, Object.keys(content)])
    )

  describe("a tagged reason in an HttpApi", () => {
    it.each([{}, undefined])("has the status that it is listed with", async (governance) => {
      const { url } = await serve([[Missing, 410]], missing, governance)
      expect((await raw(url)).status).toBe(410)
      expect((await call([plain("Missing", { id: Text }, 410)], url))._tag).toBe("Missing")
      expect(await call([[Missing, 410]], url, governance && "governed")).toBeInstanceOf(Missing)
    })

    it("is described as it is sent", async () => {
      const document = await documentAt((await serve([Gone, [Missing, 410]], missing, {})).url)
      expect(contentTypes(document)).toEqual({
        404: ["application/json"],
        410: ["application/json"],
        500: ["application/problem+json"]
      })
      const [, component] = Object.entries<any>(document.components.schemas).find(([name]) =>
        name.startsWith("Gone")
      )!
      expect(Object.keys(component.properties).sort()).toEqual([...Object.keys(body), "owner"].sort())
      expect(JSON.stringify(document)).not.toMatch(/"pin"|GoneProblem/)
    })

    it("follows the policy's status and disguise, in the document too", async () => {
      const policy = [
        { code: Missing, status: 451 },
        { code: Denied, as: Missing },
        { code: Gone, masked: true }
      ]
      const { url } = await serve([Missing, Denied, Gone], missing, { policy })
      const document = await documentAt(url)
      expect((await raw(url)).status).toBe(451)
      expect(contentTypes(document)).toEqual({
        404: ["application/problem+json"],
        451: ["application/json"],
        500: ["application/problem+json"]
      })
      expect(JSON.stringify(document)).not.toMatch(/Denied|Gone/)
    })

    it("gives Effect's own client an instance of any reason whose fields all travel", async () => {
      class Whole extends reason("Whole", { id: Public(Text) }) {
        describe() {
          return `no ${this.id}`
        }
      }
      const error = await call(
        [Whole],
        (await serve([Whole], Effect.fail(new Whole({ id: "7" })), {})).url,
        "governed"
      )
      expect([error instanceof Whole, S.is(Whole)(error), error.describe()]).toEqual([true, true, "no 7"])
      // It is still another service's failure, so it is not passed on as ours.
      expect((await raw((await serve([Whole], Effect.fail(error), {})).url)).status).toBe(502)
    })
  })
}

export const rawHttp: Protocol["raw"] = async (url) => {
  const response = await fetch(`${url}/get`)
  return {
    status: response.status,
    body: await response.json(),
    incident: response.headers.get("x-incident-id") ?? undefined
  }
}

export const rawRpc: Protocol["raw"] = async (url) => {
  const request = { _tag: "Request", id: "1", tag: "Get", payload: { n: 1 }, headers: [] }
  const [{ exit }] = (await (
    await fetch(`${url}/rpc`, { method: "POST", body: JSON.stringify(request) })
  ).json()) as any
  const { incident, ...body } = [exit.cause].flat()[0].error
  return { body, incident }
}
