import { once } from "../values/index.ts"
import { after, type Family } from "./Pattern.ts"
import { isWords, looksGenerated } from "./prose.ts"

const raw = String.raw

const urlSafe = (least: number): string => raw`[\w-]{${least},}`
const alphanumeric = (least: number): string => raw`[A-Za-z\d]{${least}}[\w-]*`
const hex = (least: number): string => raw`[\da-fA-F]{${least}}[\w-]*`
const base64 = (least: number): string => raw`[\w+/-]{${least},}={0,3}`
/** Several parts with dots between them. A dot at the end belongs to the sentence. */
const dotted = (least: number): string => raw`[\w.+/=-]{${least - 1},}[\w=-]`

/**
 * The published formats of credentials: the prefix, which is kept, and the rest, which is removed. The least
 * lengths are below the published ones, since providers lengthen their tokens and messages cut them short. A
 * prefix that is also a word has a stricter rest. A match has at least 14 characters, and starts a word.
 */
// oxfmt-ignore
export const tokenFormats: Readonly<Record<string, readonly [prefix: string, rest: string]>> = {
  "1Password secret key": ["A3-", raw`[A-Z\d]{6}-[A-Z\d-]{25,}`],
  "1Password service account": ["ops_", `eyJ${base64(20)}`],
  Adafruit: ["aio_", alphanumeric(28)],
  Adobe: ["p8e-", urlSafe(24)],
  age: ["AGE-SECRET-KEY-", alphanumeric(20)],
  Airtable: ["pat", raw`[A-Za-z\d]{14}\.${alphanumeric(40)}`],
  Alibaba: ["LTAI", alphanumeric(12)],
  Apify: ["apify_api_", urlSafe(20)],
  Artifactory: ["AKCp|cmVmdGtu", alphanumeric(40)],
  Atlassian: ["AT[AC]TT|ATBB", raw`[\w+/=-]{24,}`],
  "AWS access key": ["A[KSB]IA|ACCA", raw`[A-Z\d]{16}\b`],
  "AWS AppSync": ["da2-", alphanumeric(26)],
  "AWS Bedrock": ["ABSK|bedrock-api-key-", base64(40)],
  "AWS session token": ["(?:IQoJb3JpZ2lu|F[wQ]oGZXIvYXdz)", base64(40)],
  "Amazon login and MWS": [raw`Atz[ar]\||amzn\.mws\.|amzn1\.oa2-cs\.v1\.`, urlSafe(30)],
  Braintree: [raw`access_token\$(?:production|sandbox)\$`, raw`[\w$]{20,}`],
  Brevo: ["x(?:key|smtp)sib-", urlSafe(30)],
  Buildkite: ["bk[a-z]{2,3}_", alphanumeric(30)],
  CircleCI: ["CCI(?:PAT|PRJ)_", urlSafe(20)],
  Clojars: ["CLOJARS_", alphanumeric(30)],
  Cloudflare: ["cf(?:[ua]t|k)_", alphanumeric(30)],
  "Cloudflare origin CA": [raw`v1\.0-`, raw`[\da-f]{24}-${urlSafe(40)}`],
  Contentful: ["CFPAT-", urlSafe(30)],
  "crates.io": ["cio", raw`[A-Za-z\d]{32}\b`],
  Databricks: ["dapi|dose", hex(32)],
  Deno: ["dd[pow]_", alphanumeric(30)],
  DigitalOcean: ["do[por]_v1_", urlSafe(20)],
  "Discord bot": ["", raw`[MNO][\w-]{22,27}\.[\w-]{6}\.${urlSafe(27)}`],
  Docker: ["dckr_[po]at_|SWMTKN-1-", urlSafe(20)],
  Doppler: [raw`dp\.(?:pt|st|ct|sa|said|scim|audit)\.`, dotted(30)],
  Dropbox: [raw`sl\.(?:u\.)?`, urlSafe(60)],
  Duffel: ["duffel_(?:live|test)_", urlSafe(20)],
  Dynatrace: [raw`dt0[a-z]\d\d\.`, dotted(30)],
  EasyPost: ["EZ[AT]K", alphanumeric(30)],
  "Facebook and Square": ["EAA", raw`[A-Za-z\d][\w-]{56,}`],
  Figma: ["fig[dupo]_", urlSafe(30)],
  "Firebase messaging": ["", raw`AAAA[\w-]{7}:APA91b${urlSafe(40)}`],
  Flutterwave: ["FLWSECK(?:_TEST)?-", urlSafe(12)],
  "Fly.io": ["fo1_|fm[12][ar]?_", base64(40)],
  "Frame.io": ["fio-u-", urlSafe(30)],
  GitHub: ["gh[pousr]_|github_pat_", urlSafe(10)],
  GitLab: ["gl(?:pat|dt|rtr?|cbt|ptt|ft|imt|agent|oas|soat|ffct|wt)-|GR1348941", dotted(10)],
  "GoCardless and Mollie": ["live_", raw`(?=[\w-]{0,29}[A-Z])${urlSafe(30)}`],
  "Google API key": ["AIza", urlSafe(10)],
  "Google OAuth": [raw`GOCSPX-|ya29\.|1//(?=0)`, dotted(20)],
  Grafana: ["glc_|glsa_|eyJrIjoi", base64(24)],
  Groq: ["gsk_", alphanumeric(20)],
  Harness: [raw`[ps]at\.`, raw`[\w-]{22}\.[A-Za-z\d]{24}\.${urlSafe(20)}`],
  Heroku: ["HRKU-", urlSafe(20)],
  Honeycomb: ["hc[a-z][ik]k_", alphanumeric(30)],
  HubSpot: [raw`pat-(?:na|eu|ap)\d-`, urlSafe(30)],
  "Hugging Face": ["hf_|api_org_", alphanumeric(24)],
  Infracost: ["ico-", alphanumeric(32)],
  Klaviyo: ["pk_", hex(34)],
  LangSmith: ["lsv2_(?:pt|sk)_", urlSafe(20)],
  LaunchDarkly: ["(?:api|sdk|mob)-", raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\w-])`],
  Linear: ["lin_(?:api|oauth)_", urlSafe(20)],
  Mailgun: ["key-", raw`[a-z\d]{32}\b`],
  Mapbox: [raw`[st]k\.`, `eyJ${dotted(20)}`],
  "Mercado Pago": ["APP_USR-", urlSafe(30)],
  "MongoDB Atlas": ["mdb_sa_sk_", urlSafe(20)],
  Neon: ["napi_(?=\\w{0,40}\\d)|npg_", alphanumeric(12)],
  Netlify: ["nf[pcoub]_", alphanumeric(30)],
  "New Relic": ["NR(?:AK|AA|II|IQ|RA)-", urlSafe(20)],
  Notion: ["ntn_|secret_", alphanumeric(40)],
  npm: ["npm_", alphanumeric(36)],
  NuGet: ["oy2", raw`[a-z\d]{43}\b`],
  NVIDIA: ["nvapi-", urlSafe(30)],
  Octopus: ["API-", raw`[A-Z\d]{26,}\b`],
  "OpenAI, Anthropic and OpenRouter": ["sk-", urlSafe(32)],
  OpenShift: ["sha256~", urlSafe(40)],
  "Paddle and Polar": ["pdl_(?:live|sdbx|ntfset)_|polar_(?:[op]at|[ar]t|whs)_", urlSafe(20)],
  "password hash": [raw`\$(?:2[abxy]|[156y]|apr1|argon2(?:id|[id])|scrypt|pbkdf2[\w-]{0,8})\$`, raw`[\w./$+=,]{20,}[\w/=]`],
  Perplexity: ["pplx-", alphanumeric(30)],
  Pinecone: ["pcsk_", urlSafe(30)],
  Plaid: ["access-(?:sandbox|development|production)-", hex(8)],
  PlanetScale: ["pscale_(?:tkn|pw|oauth)_", dotted(20)],
  PostHog: ["ph[xsar]_", alphanumeric(30)],
  Postman: ["PMA[KT]-", urlSafe(20)],
  Prefect: ["pn[ub]_", alphanumeric(30)],
  Pulumi: ["pul-", alphanumeric(30)],
  PyPI: ["pypi-", `Ag${urlSafe(30)}`],
  Razorpay: ["rzp_(?:live|test)_", urlSafe(10)],
  ReadMe: ["rdme_", alphanumeric(30)],
  Render: ["rnd_", alphanumeric(24)],
  Replicate: ["r8_", urlSafe(30)],
  Resend: ["re_", raw`[A-Za-z\d]{8}_[A-Za-z\d]{20,}|[A-Za-z\d]{30,}`],
  RubyGems: ["rubygems_", alphanumeric(30)],
  Salesforce: [raw`00D[A-Za-z\d]{12,15}!|5Aep861`, dotted(40)],
  Scalingo: ["tk-us-", urlSafe(30)],
  SendGrid: [raw`SG\.`, raw`[\w-]{16,32}\.${urlSafe(16)}`],
  Sentry: ["sntry[suai]_", raw`[\w+/=]{30,}`],
  Shippo: ["shippo_(?:live|test)_", urlSafe(20)],
  Shopify: ["shp(?:at|ca|pa|ss)_", urlSafe(20)],
  Slack: [raw`xox[abcdeoprs]-|xoxe\.xox[bp]-|xapp-(?=\d)|xwfp-`, raw`[\w%-]{10,}`],
  SonarQube: ["sq(?:[upa]|co)_", alphanumeric(30)],
  Sourcegraph: ["sg[pd]_|slk_", urlSafe(30)],
  Square: ["sq0(?:atp|csp|csb)-", urlSafe(20)],
  "Stripe, Clerk and WorkOS": ["[sr]k_(?:live|test|prod|org)_|whsec_", base64(10)],
  "Stripe client secret": [raw`(?:pi|seti)_[A-Za-z\d]{14,32}_secret_`, urlSafe(10)],
  "ElevenLabs and other secret keys": ["sk_", alphanumeric(32)],
  Supabase: ["sbp_|sb_secret_", urlSafe(20)],
  Tailscale: ["tskey-", urlSafe(16)],
  Tavily: ["tvly-", urlSafe(20)],
  "Telegram bot": [raw`\d{5,16}:`, raw`A[\w-]{33,}`],
  "Trigger.dev and Inngest": ["tr_(?:dev|stg|prod|pat)_|signkey-(?:prod|test|branch)-", alphanumeric(16)],
  Twilio: ["SK", raw`[\da-fA-F]{32}\b`],
  "Twitter bearer token": ["A{21}", raw`(?=[A-Za-z\d]{0,60}%[23])[\w%]{60,}`],
  Typeform: ["tfp_", urlSafe(30)],
  Vault: [raw`hv[sbr]\.`, urlSafe(20)],
  "Vault, older": [raw`s\.`, raw`(?=[A-Za-z]{0,22}\d)[A-Za-z\d]{24}(?![\w(])|CAES${urlSafe(20)}`],
  Vercel: ["vc[pikar]_|vercel_blob_rw_", urlSafe(20)],
  xAI: ["xai-", alphanumeric(30)],
  Yandex: [raw`AQVN|y[0-3]_(?=_|Ag)|t1\.(?=9eue)`, dotted(35)],
  Zoho: [raw`1000\.`, raw`[\da-f]{32}\.${hex(32)}`]
}

/**
 * Formats without a prefix, which are removed whole. They are slower to try, so they have a hint of their own
 * below.
 */
// oxfmt-ignore
export const unprefixedFormats: Readonly<Record<string, string>> = {
  "Azure client secret": raw`[\w~.-]{3}\dQ~[\w~.-]{30,}[\w~-]`,
  "Azure key with a signature": raw`[A-Za-z\d]{52}JQQJ9[A-Za-z\d]{20,}={0,2}`,
  "Azure Storage and Cosmos DB": raw`(?<![+/-]|sha512[:=])[A-Za-z\d+/]{86}==`,
  Mailchimp: raw`[\da-f]{32}-us\d{1,2}\b`,
  "Mailgun, newer": raw`[\da-f]{32}-[\da-f]{8}-[\da-f]{8}\b`,
  MaxMind: raw`[A-Za-z\d]{6}_[A-Za-z\d]{29}_mmk`,
  "New Relic licence": raw`[A-Za-z\d]{36}NRAL\b`,
  Terraform: raw`[A-Za-z\d]{14}\.atlasv1\.${urlSafe(30)}`
}

/** The start of a word, also right after an escape such as `%22` or `\n`. */
const wordStart = raw`(?:(?<![A-Za-z\d])|(?<=%[\dA-Fa-f]{2}|\\[nrt]))`

/** Few words are this long, so the table is tried at few places. V8 runs a class that is written out faster than a count. */
const longWord = raw`[\w.+/=~$|!:%-]`.repeat(14)

const rows = Object.values(tokenFormats).map(([prefix, rest]) => `(${prefix})(?:${rest})`)

/** A key of 40 base64 characters has no prefix. Paths and hashes of that length change case far less often. */
const isAwsSecret = (found: string): boolean =>
  /[\d+/]/.test(found) &&
  !/[a-z]{9}/.test(found) &&
  found.split(/[a-z][\d+/]*[A-Z]/).length > 3 &&
  /[A-Z]{2}/.test(found)

/** Credentials that are recognised by their own format, wherever they stand. */
export const tokens: ReadonlyArray<Family> = [
  {
    hint: /eyJ/,
    patterns: once(() => [{ find: /(?:(?<![\w-])|(?<=%\w\w|\\n))eyJ[\w-]{8,}\.[\w.-]*[\w-]/g }])
  },
  {
    hint: /[\w+/-]{14}/,
    patterns: once(() => [
      {
        find: new RegExp(`${wordStart}(?=${longWord})(?:${rows.join("|")})`, "g"),
        confirm: (found) => !isWords(found)
      },
      {
        // A sentence may name a credential and quote it, as in `API key provided: …` or `token '…' has expired`.
        ...after(
          raw`(?:token|secret|pass(?:word|phrase)|\bauth(?: default)?|credentials?|(?:api|access|secret|private|license|invalid)[ _-]?key)` +
            raw`(?: (?:provided|given|is|was|value))?:? ["'\x60(\[]?`,
          raw`[\w+~-][\w+/~-]{13,255}={0,2}(?![\w+/~-]|\.\w)`
        ),
        confirm: looksGenerated
      }
    ])
  },
  {
    hint: /(?<![\w+/-])[\w+/-]{30}|Q~/,
    patterns: once(() => [
      { find: new RegExp(`${wordStart}(?:${Object.values(unprefixedFormats).join("|")})`, "g") },
      { find: /(?<![\w+/.-])[A-Za-z\d+/]{40}(?![\w+/=-]|\.\w)/g, confirm: isAwsSecret }
    ])
  }
]
