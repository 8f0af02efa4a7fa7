export * as Remote from "#shared/remote/Remote"
