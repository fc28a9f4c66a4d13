import "wasm_exec";

/** Runs a Go program with the glue that it calls. It ends only by failing. */
export async function runGo(code: BufferSource, glue: object): Promise<never> {
  globalThis.headcountGlue = glue;
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(code, go.importObject);
  await go.run(instance);
  throw new Error("the program ended");
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
