declare module 'seedrandom/lib/alea.js' {
  const generators: { alea(seed: string): () => number };
  export default generators;
}
