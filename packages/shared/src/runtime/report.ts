import { occurrenceOf, type Report } from "#core/model"
import { reportFrom } from "#core/report"
import { reportSource } from "#port/cause"
import { type AnyFiber, getRef } from "#port/effect"
import { withCutShort } from "../fault/cutShort.ts"
import { bindOperatorView } from "./bindOperatorView.ts"
import { CurrentContext, CurrentSettings } from "./references.ts"
import { requesterOf } from "./requester.ts"
import { defaults } from "./settings.ts"

bindOperatorView()

/** The report of any value, with the settings and the request context of the fiber, if there is one. */
export const reportIn = (value: unknown, fiber: AnyFiber | undefined): Report =>
  reportFrom(
    reportSource(value),
    defaults,
    fiber && getRef(fiber, CurrentSettings),
    fiber ? getRef(fiber, CurrentContext) : [],
    fiber && requesterOf(fiber, occurrenceOf(value)?.trail.requester),
    (thrown) => withCutShort(thrown, fiber)
  )
