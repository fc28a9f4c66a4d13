import "wasm_exec";

/** Runs a Go program with the glue that it calls. It ends only by failing. */
export function runGo(code: BufferSource, glue: object): Promise<never> {
  globalThis.headcountGlue = glue;
  const go = new Go();
  // An async function would hold on to the code, all 11 MB of it, for as long as it ran.
  return WebAssembly.instantiate(code, go.importObject)
    .then(({ instance }) => go.run(instance))
    .then(() => Promise.reject(new Error("the program ended")));
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
