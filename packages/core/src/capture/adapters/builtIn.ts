import type { Adapter } from "../../model/index.ts"
import { drizzle, mongoDuplicate, mysql, postgres, sqlite } from "./databases.ts"
import { effectError } from "./effect.ts"
import { axios, statusError } from "./http.ts"
import { childProcess, invalidUrl, systemError } from "./node.ts"

/** The adapters that always apply, the most specific first. */
export const builtIn: ReadonlyArray<Adapter> = [
  effectError,
  drizzle,
  postgres,
  mysql,
  sqlite,
  mongoDuplicate,
  axios,
  childProcess,
  invalidUrl,
  systemError,
  statusError
]
