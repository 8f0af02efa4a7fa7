/** How governance reaches the loggers, the tracer and the error reporters of a fiber. */
export { hookFibers } from "../effect-internals/fiberHook.ts"
export { reportIncident, takeEarlyIncident } from "../telemetry/reporters.ts"
