export * as WebBoundary from "#shared/web/WebBoundary"
