/** Go's own runtime glue, which the builder takes from the toolchain. */
declare module "wasm_exec";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

// The builder fills these in.
declare const WORKER_SCRIPT: string;
declare const STAGE_SCRIPT: string;
declare const LESSONS: string;
declare const MODULE_FILES: Record<"page" | "stage", { path: string; bytes: number }>;
declare const MODULE_SCRIPT: string;
declare const LAZY_FILES: Record<string, string>;

/** Imports every file in attach/. */
declare module "built:attachments";
/** Text that Go makes at build time: see site/builder/generated.go. */
declare module "generated:*" {
  const text: string;
  export default text;
}

/** The functions that the Go side calls. */
declare var headcountGlue: object;
/** The gzipped modules in base64, for where they cannot be fetched. */
declare var headcountModules: Record<"page" | "stage", string> | undefined;
/** Each lazy script that has arrived, as a function that runs it and returns its exports. */
declare var headcountLazy: Record<string, () => unknown> | undefined;
