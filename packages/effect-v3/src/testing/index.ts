export * as Assert from "#shared/testing/Assert"
export * as LeakCheck from "#shared/testing/LeakCheck"
