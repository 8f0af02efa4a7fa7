export * as Sealing from "#shared/sealing/Sealing"
