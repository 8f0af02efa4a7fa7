import { Config, Effect, Layer, Option } from "effect"
import { FetchHttpClient } from "effect/http"
import { Otlp } from "effect/observability"
import { version } from "./governance.ts"

const exportTo = (endpoint: URL): Layer.Layer<never> =>
  Otlp.layerJson({
    baseUrl: endpoint.href,
    resource: { serviceName: "orders", serviceVersion: version },
    tracerExportInterval: "1 second",
    shutdownTimeout: "1 second"
  }).pipe(Layer.provide(FetchHttpClient.layer))

/** Exports logs, traces and metrics if an endpoint is configured. They hold the operator's view only. */
export const TelemetryLive = Layer.unwrap(
  Effect.map(
    Config.option(Config.URL("OTEL_EXPORTER_OTLP_ENDPOINT")),
    Option.match({ onNone: () => Layer.empty, onSome: exportTo })
  )
)
