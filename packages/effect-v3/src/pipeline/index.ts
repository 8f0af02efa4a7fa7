export * as Pipeline from "#shared/pipeline/Pipeline"
