declare module 'density-clustering' {
  const clustering: {
    DBSCAN: new () => { run(points: number[][], radius: number, minPoints: number): number[][] };
  };
  export default clustering;
}
