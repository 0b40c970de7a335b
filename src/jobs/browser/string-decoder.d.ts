declare module 'string_decoder/' {
  export * from 'string_decoder';
}
