import type { Adapter } from "#core/capture/Adapter"

export const effectError: Adapter = () => undefined
