import type { Report } from "#core/model"
import { reportFrom } from "#core/report"
import * as Cause from "effect/Cause"
import { type AnyFiber, CurrentContext, CurrentSettings, getRef } from "./ambient.ts"
import { defaults } from "./host.ts"
import { spanOf } from "./spanProxy.ts"

/** The report of any value, with the settings and the request context of the fiber, if there is one. */
export const reportIn = (value: unknown, fiber: AnyFiber | undefined): Report =>
  reportFrom(
    // An error that was caught still knows its span.
    spanOf(value) === undefined ? value : Cause.fail(value),
    defaults,
    fiber && getRef(fiber, CurrentSettings),
    fiber ? getRef(fiber, CurrentContext) : []
  )
