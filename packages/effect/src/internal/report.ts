import type { Report } from "#core/model"
import { reportFrom } from "#core/report"
import { type AnyFiber, CurrentContext, CurrentSettings } from "./ambient.ts"
import { defaults } from "./host.ts"

/** The report of any value, with the settings and the request context of the fiber, if there is one. */
export const reportIn = (value: unknown, fiber: AnyFiber | undefined): Report =>
  reportFrom(value, defaults, fiber?.getRef(CurrentSettings), fiber?.getRef(CurrentContext) ?? [])
