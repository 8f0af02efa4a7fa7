import type { Exposure } from "../../policy/Exposure.ts"
import { inert } from "./inert.ts"
import type { RenderOptions } from "./RenderOptions.ts"
import { summary } from "./summary.ts"

export const render = (exposure: Exposure, options: RenderOptions): string =>
  options.detail === "compact"
    ? summary(exposure)
    : `${summary(exposure)}\n${inert(JSON.stringify(exposure))}`
