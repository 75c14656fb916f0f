export * from './flow/exports'
