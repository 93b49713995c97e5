declare module 'jstat' {
  type Normal = (value: number, mean: number, deviation: number) => number;
  const jStat: { readonly normal: { readonly pdf: Normal; readonly cdf: Normal; readonly inv: Normal } };
  export default jStat;
}
