// comlink ships this module's types under another extension, where TypeScript does not look.
declare module 'comlink/dist/esm/node-adapter.mjs' {
  export { default } from 'comlink/dist/esm/node-adapter';
}
