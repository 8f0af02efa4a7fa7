/** How governance reaches the loggers, the tracer and the error reporters of a fiber. */
export { hookConfig } from "../effect-internals/configHook.ts"
export { hookFibers } from "../effect-internals/fiberHook.ts"
export { probes } from "../effect-internals/probes.ts"
export { reportIncident, takeEarlyIncident } from "../telemetry/reporters.ts"
