// The only layer that decides what an audience may know.
export { type Appearance, appearanceOf, appearancesOf } from "./appearance.ts"
export { diagnose, type Diagnosis, expose, exposeToCaller } from "./expose.ts"
export { exposeData } from "./exposeData.ts"
export { attachmentData } from "./exposeLink.ts"
export { attachedValues, findOriginal, originalsOf } from "./find.ts"
export { logLevelOf } from "./level.ts"
export { makeOccurrence } from "./makeOccurrence.ts"
export { openIncident } from "./openIncident.ts"
export {
  appearanceOfFailure,
  callerProblem,
  decide,
  isMadeElsewhere,
  reportedDefinition,
  severityOf,
  shownOccurrence,
  trueProblem
} from "./problem.ts"
export { callerView, placeholder, type View } from "./Reader.ts"
export { mapData, maxSealedBytes, sealedExposure, sealReport, sealsIn } from "./sealReport.ts"
export { standInChain } from "./standIn.ts"
