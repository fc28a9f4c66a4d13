import { loadScript } from "./scripts";

export type Modules = Record<"page" | "stage", ArrayBuffer>;
type Bytes = Uint8Array<ArrayBuffer>;

/** Reports the share loaded, or undefined while that cannot be told. */
type Progress = (share: number | undefined) => void;

/** The modules come gzipped, since a plain static host does not compress. */
export async function loadModules(progress: Progress): Promise<Modules> {
  // From a file or in a sandbox a fetch is refused, but a script is not.
  if (!globalThis.headcountModules && (location.protocol === "file:" || self.origin === "null")) {
    progress(undefined);
    await loadScript(MODULE_SCRIPT);
  }
  const total = MODULE_FILES.page.bytes + MODULE_FILES.stage.bytes;
  let loaded = 0;
  const load = async (name: keyof Modules): Promise<ArrayBuffer> => {
    const inline = globalThis.headcountModules?.[name];
    const count = (bytes: number): void => progress((loaded += bytes) / total);
    return inflate(inline ? new Blob([decode(inline)]) : await download(MODULE_FILES[name].path, count));
  };
  const [page, stage] = await Promise.all([load("page"), load("stage")]);
  return { page, stage };
}

async function download(path: string, count: (bytes: number) => void): Promise<Blob> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok || !response.body) {
    throw new Error(`${path} could not be fetched${response ? `: status ${response.status}` : ""}`);
  }
  const counter = new TransformStream<Bytes, Bytes>({
    transform(chunk, out): void {
      count(chunk.length);
      out.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter)).blob();
}

function decode(base64: string): Bytes {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Some hosts label a .gz so that the browser has inflated it already. */
async function inflate(blob: Blob): Promise<ArrayBuffer> {
  const start = await blob.slice(0, 4).text();
  if (start === "\0asm") return blob.arrayBuffer();
  return new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer().catch(() => {
    throw new Error("a module arrived damaged");
  });
}
