import { describe, expect, it } from "@effect/vitest"
import { anyMark, families } from "../../../src/capture/scrub/patterns.ts"
import { makeScrubber } from "../../../src/capture/scrub/scrubber.ts"
import { isSecretName } from "../../../src/capture/scrub/secretNames.ts"
import { byteLength } from "../../../src/values/cut.ts"

const scrub = (text: string, secrets: Array<string> = [], limit = 8192) =>
  makeScrubber([], new Set(secrets))(text, limit)

const seeded = (seed: number) => (below: number) => {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
  return (seed >>> 8) % below
}

const jwt = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJDQU5BUlkifQ.c2lnbmF0dXJl"

/** What goes is between « and ». */
const removed = [
  "connect to postgres://app:«CANARY»@db/x failed",
  "postgres://app:«CA@NA/R#Y?»@db:5432/x",
  "postgres://app:«1234/CANARY»@db/x",
  "amqp://app:«CANARY/»@mq/x",
  "redis://:«CANARY»@cache:6379",
  "smtp://me@example.com:«CANARY»@mail.example.com",
  "https://u:«CANARY»@npm.example.com/@scope/name",
  "https://«CANARY»@github.com/acme/repo.git",
  '{"a":"mysql://u:«CANARY»@h/d","b":"x@example.com"}',
  "https://b.s3.amazonaws.com/k?X-Amz-Credential=«A%2F2026»&X-Amz-Expires=60&X-Amz-Signature=«abc123»",
  "https://a.blob.core.windows.net/c?sv=2024&sig=«CANARY%3D»&sp=r",
  "GET /callback?code=«CANARY»&state=1",
  "https://hooks.slack.com/services/«T0/B0/CANARY»",
  `bad token «${jwt}».`,
  `next=%22«${jwt}»`,
  "-----BEGIN RSA PRIVATE KEY-----«\nCANARY\nCANARY\n»-----END RSA PRIVATE KEY----- is bad",
  "-----BEGIN PRIVATE KEY-----«\\nCANARY and no end»",
  "password=«CANARY»",
  "password=«CAN,A)R;Y&!» user=app",
  "(password=«CANARY»)",
  "Server=db;Pwd=«CANARY»;Database=x",
  "DB_PASS=«CANARY» PGPASSWORD=«CANARY» AWS_SECRET_ACCESS_KEY=«CANARY»",
  "password: «CANARY», user: app",
  "Invalid token: «CANARY»",
  '{"password":"«CAN \\" ARY»","user":"app"}',
  '{\\"client_secret\\":\\"«CAN ARY»\\",\\"user\\":\\"app\\"}',
  "{ apiKey: '«CAN ARY»', id: 7 }",
  "{ 'token' => '«CANARY»' }",
  '{"pin":«1234»,"auth":"«CANARY»"}',
  '"set-cookie":[«"a=CANARY","b=CANARY"»]',
  "next=%2Fa%3Fpassword%3D«CANARY»",
  "<password>«CANARY»</password>",
  "mysql --password «CANARY» --host db",
  "curl -u app:«CANARY» https://example.com",
  "ALTER ROLE app PASSWORD '«CANARY»'",
  "Authorization: Bearer «CANARY» was refused",
  'Authorization: «Digest username="a", response="CANARY"»\nHost: x',
  "Cookie: «a=CANARY; b=CANARY»\nHost: x",
  "x-api-key: «CANARY»",
  "sent Bearer «CANARY» and Basic «YXBwOkNBTkFSWQ==»",
  "sk_live_«CANARYCANARY» ghp_«CANARYCANARY» AKIA«CANARYCANARY1234»",
  "card «4242424242424242», «5555 5555 5555 4444», «4000-0566-5566-5556» or «3782 822463 10005».",
  "line 4000 «4242 4242 4242 4242»",
  `Unexpected token «'C', "{"a":CANARY}"» is not valid JSON`,
  `Unexpected token '<', «"<html>CANA"...» is not valid JSON`,
  "deploy: Command failed: mysql «-pCANARY db»\nAccess denied",
  "saving: Failed query: select $1\nparams: «CANARY,2»",
  `The "id" argument must be of type number. Received type string «('CANARY')»`
]

const bits =
  "token|cookie|a.pwd|:|12|:3|)| |x|://|@|BEARER |sk-|npm_|xoxb-|glpat-|AIza|whsec_|0123456789abcdefghij".split(
    "|"
  )

const kept = [
  "connect ECONNREFUSED 10.0.0.12:5432",
  "billing.card_declined auth.token_expired ERR_INVALID_TOKEN 23505",
  "getaddrinfo ENOTFOUND token-service.internal, auth:8080, http://auth:8080/users/a@example.com",
  "https://example.com/@scope/name?page=2&sort=key#top http://[::1]:80/a@b ssh://git@example.com/a",
  "ENOENT: no such file or directory, open '/run/secrets/db_password'",
  "cat: /etc/passwd: Permission denied",
  "41111111-1111-4111-8111-111111111111 42424242-4242-4242-4242-424242424242",
  "1766088273000 1766088273000004 1766088273000000009 20261218200433 2026-12-18T20:04:33.000Z",
  "order 4242424242424241, 942424242424242424242, 0.4242424242424242, a4242424242424242f",
  'duplicate key value violates unique constraint "api_tokens_token_key"',
  'password authentication failed for user "app"',
  'update users set "password" = $1, token = ? where secret is null',
  "verify (file:///app/src/token.ts:12:3)",
  "Object.getToken (/app/node_modules/.pnpm/a@1.0.0/node_modules/a/bin/token:12:3)",
  "Unexpected token: }",
  '"[object Object]" is not valid JSON',
  "Unexpected token: name (foo)",
  "Unexpected token } in JSON at position 7",
  "password: must have 8 characters; token: expired",
  "max_tokens=4096 passed=3 bypass=1 key=user:17 tokenizer: bpe",
  "A Bearer token is required, or Basic authentication",
  "-----BEGIN CERTIFICATE-----",
  "task-0123456789abcdef0123456789abcdef npm_config_registry",
  "password=<redacted>"
]

describe("the built-in patterns", () => {
  it.each(removed)("remove the secret from %j", (marked) => {
    const expected = marked.replace(/«[^»]*»/g, "<scrubbed>")
    expect(scrub(marked.replace(/[«»]/g, ""))).toBe(expected)
    expect(scrub(expected)).toBe(expected)
  })

  it.each([
    "password= --password CANARY",
    '{"auth": --password CANARY',
    "password='left open, clientSecret: 'CANARY'",
    `token="${"x".repeat(500)} api_key="CANARY"`,
    "<token>left open <password>CANARY</password>",
    "sent Bearer Bearer CANARY"
  ])("find a secret whose name an earlier match swallowed, in %j", (text) => {
    expect(scrub(text)).not.toContain("CANARY")
  })

  it.each(kept)("leave %j alone", (text) => expect(scrub(text)).toBe(text))

  it("have a case here for each pattern, and each match passes its hint", () => {
    const texts = [
      ...removed.map((marked) => marked.replace(/[«»]/g, "")),
      'JSON Parse error: Unexpected identifier "CANARY"',
      'Headers.append: "CAN\nARY" is an invalid header value.'
    ]
    for (const { hint, patterns } of families) {
      for (const { find } of patterns) {
        const matching = texts.filter((text) => text.search(find) >= 0)
        expect(matching, find.source).not.toEqual([])
        for (const text of matching) {
          expect(text).toMatch(hint)
          expect(text).toMatch(anyMark)
          expect(scrub(text)).not.toMatch(/CAN\s?ARY/)
        }
      }
    }
  })

  it("miss nothing by their quick exits, on random mixtures of their own parts", () => {
    const random = seeded(3)
    const words = removed.flatMap((marked) => marked.match(/«[^»]*»|[^\s«]+|\s/g) ?? [])
    const parts = [...words.map((word) => word.replace(/[«»]/g, "")), ...bits]
    const pick = () => (random(2) === 0 ? parts[random(parts.length)] : bits[random(bits.length)])
    for (let round = 0; round < 20_000; round++) {
      const text = Array.from({ length: 1 + random(4) }, pick).join("")
      for (const { hint, patterns } of families) {
        if (patterns.some(({ find }) => text.search(find) >= 0) && !(hint.test(text) && anyMark.test(text)))
          expect.fail(`A quick exit lets ${JSON.stringify(text)} pass`)
      }
    }
  })

  // At this size a pattern that is quadratic would need hours, and the test's own time limit would end it.
  it.each([
    "a",
    " ",
    "4",
    "4242 ",
    "://a:",
    "https://a@",
    "://",
    "eyJ",
    "eyJaaaaaaaa-",
    "%20eyJ",
    "password",
    "password=",
    'password="\\',
    "token: ",
    "--a",
    "<a",
    "Bearer ",
    " -u ",
    "-----BEGIN ",
    "Command failed: ",
    '"',
    "sk-"
  ])("finish on a megabyte of %j", (unit) => {
    const hints = "pass ://a ?sig= basic eyJ 1234123412 valid JSON https://"
    const limit = 1024 * 1024
    const result = scrub(hints + unit.repeat(limit / unit.length), [], limit)
    expect(result.startsWith("pass ://a")).toBe(true)
    expect(byteLength(result)).toBeLessThanOrEqual(limit)
  })
})

describe("known secrets", () => {
  const crowd = Array.from({ length: 5000 }, (_, index) => `same-long-prefix-${index}-x`)

  describe.each([
    ["alone", []],
    ["among thousands", crowd]
  ])("%s", (_, others) => {
    it("go in their plain, URL and JSON forms", () => {
      const secret = 'p@ss "wörd"/\n&'
      const forms = [
        secret,
        encodeURIComponent(secret),
        encodeURI(secret),
        new URLSearchParams({ q: secret }).toString().slice(2),
        JSON.stringify(secret).slice(1, -1),
        JSON.stringify(JSON.stringify(secret).slice(1, -1)).slice(1, -1)
      ]
      expect(scrub(forms.join(" | "), [secret, ...others])).toBe(forms.map(() => "<scrubbed>").join(" | "))
    })

    it("go whole when they overlap", () => {
      expect(scrub("a abcdefghij b", ["abcdefg", "defghij", ...others])).toBe("a <scrubbed> b")
    })

    it("match as whole words when short, and not at all below three characters", () => {
      const secrets = ["123", "1", "", ...others]
      expect(scrub("got 123, (123) x:123 x%20123.", secrets)).toBe(
        "got <scrubbed>, (<scrubbed>) x:<scrubbed> x%20<scrubbed>."
      )
      const text = "1 of 41234 a123 id_123 10.0.0.123 pay.ts:123:7 pay.ts:7:123"
      expect(scrub(text, secrets)).toBe(text)
    })

    it("go whole however long they are", () => {
      const random = seeded(1)
      const long = Array.from({ length: 50_000 }, () => random(36).toString(36)).join("")
      expect(scrub(`a ${long.slice(0, 1001)} b`, [long.slice(0, 1001), ...others])).toBe("a <scrubbed> b")
      expect(scrub(`a ${long}`, [long, ...others], 100_000)).toBe("a <scrubbed>")
      expect(scrub(`« ${long.slice(40_005, 40_068)} »`, [long, ...others])).toBe("« <scrubbed> »")
    })

    it.each([
      String.raw`it\'s \u00f6\/\ud83d\ude00`,
      String.raw`it's \xf6/😀`,
      "it%27s%20%c3%b6%2f%f0%9f%98%80",
      "it's%2520%25C3%25B6%252F%25F0%259F%2598%2580"
    ])("go when another encoder wrote them as %s", (form) => {
      expect(scrub(`%F0%9F%98%80 %ed%a0%80 ${form}\\n`, ["it's ö/😀", ...others])).toBe(
        "%F0%9F%98%80 %ed%a0%80 <scrubbed>\\n"
      )
    })
  })

  it("are found alike by both searches, on random texts", () => {
    const random = seeded(2)
    const word = (length: number) => Array.from({ length }, () => "ab1 ."[random(5)]).join("")
    const texts = Array.from({ length: 50 }, () => word(200))
    for (let round = 0; round < 40; round++) {
      const secrets = [word(3), word(4), word(6), texts[round]!.slice(20, 26 + random(70))]
      const few = makeScrubber([], new Set(secrets))
      const many = makeScrubber([], new Set([...secrets, ...crowd.slice(0, 50)]))
      for (const text of texts) expect(many(text, 8192)).toBe(few(text, 8192))
      expect(few(texts[round]!, 8192)).toContain("<scrubbed>")
    }
  })
})

describe("the limit", () => {
  it("never exposes part of a secret, wherever the cut or the end of the lookahead falls", () => {
    const known = "ZZ-known-ZZ-known-ZZ-known-ZZ-known-ZZ"
    const secrets = [
      known,
      "db://u:ZZZZZZZZ@h",
      "password=ZZZZZZ",
      "4242 4242 4242 4242",
      "eyJZZZZZZZZZ.ZZZ.ZZZ"
    ]
    const scrubber = makeScrubber([/Z{4}!/], new Set([known]))
    for (const secret of [...secrets, "ZZZZ!"]) {
      for (const edge of [88, 128, 128 + 4096]) {
        for (let shift = 0; shift < 45; shift++) {
          // The first lead shrinks to almost nothing, which makes room for what lies past the limit.
          for (const lead of [`token=${"x".repeat(edge - shift - 6)}`, "x".repeat(edge - shift)]) {
            const result = scrubber(`${lead} ${secret} ${"y".repeat(5000)}`, 128)
            expect(result).not.toMatch(/Z|4242/)
            expect(byteLength(result)).toBeLessThanOrEqual(128)
          }
        }
      }
    }
  })

  it("removes a URL's password that is longer than the lookahead", () => {
    expect(scrub(`db://u:${"Z".repeat(20_000)}@h`, [], 128)).toMatch(/^db:\/\/u:<scrubbed>… \(\d+ more/)
  })

  it("bounds what is read of 100 MB", () => {
    const text = "x".repeat(100_000_000)
    expect(scrub(text, ["secret"], 128)).toBe(`${"x".repeat(88)}… (${text.length - 88} more characters)`)
  })
})

describe("a user's rules", () => {
  it.each([/acme_\d+/, /acme_\d+/g, /acme_\d+/y, /(ACME)_(\d+)/giu])(
    "%s removes every match, every time",
    (rule) => {
      rule.lastIndex = 5
      const scrubber = makeScrubber([Object.freeze(rule)], new Set())
      for (const _ of [1, 2]) expect(scrubber("acme_1, acme_2", 128)).toBe("<scrubbed>, <scrubbed>")
      expect(rule.lastIndex).toBe(5)
    }
  )

  it("may match nothing at all", () => {
    expect(makeScrubber([/z*/u], new Set())("a😀zb", 128)).toBe("a😀<scrubbed>b")
  })

  it("withhold the text when they cannot run", () => {
    expect(makeScrubber([null as never], new Set())("text", 128)).toBe("<scrubbed>")
  })
})

describe("isSecretName", () => {
  it.each(
    "password newPassword password_hash DB_PASS clientSecret secretKey accessToken x-api-key Authorization set-cookie privateKey sessionId cvv pin auth".split(
      " "
    )
  )("holds for %s", (name) => expect(isSecretName(name)).toBe(true))

  it.each(
    "key code id author bypass passed maxTokens tokenType secretName secretary shipping idempotencyKey".split(
      " "
    )
  )("does not hold for %s", (name) => expect(isSecretName(name)).toBe(false))
})
