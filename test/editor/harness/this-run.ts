/** What run.mjs tells the suite inside the editor. */
export const thisRun: { port: number; result: string; repository: string; grep?: string; web?: boolean } = JSON.parse(
  process.env.EDITOR_TEST_RUN,
);
