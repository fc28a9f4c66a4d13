// The script of the stage's iframe.
import type { FromStage, ToStage } from "./frame";
import { describe, runGo } from "./go";
import { postTo } from "./post";

function tell(name: FromStage["name"], value?: string): void {
  postTo(parent, { name, value } satisfies FromStage);
}

// Ebitengine asks for every frame and polls ten times a second, for ever. Hold
// both back unless there is something new to draw, so that a still picture is free.
const nextFrame = requestAnimationFrame.bind(window);
const later = setTimeout.bind(window);
let stale = true;
let held: FrameRequestCallback | undefined;
Object.assign(window, {
  requestAnimationFrame(callback: FrameRequestCallback): number {
    held = stale ? undefined : callback;
    return stale ? nextFrame(callback) : 0;
  },
  setTimeout: (callback: () => void, wait: number): number => (stale || wait < 20 ? later(callback, wait) : 0),
});
// It also polls gamepads, which a frame may be forbidden to do.
Object.defineProperty(navigator, "getGamepads", { value: (): null[] => [] });

// It would answer a lost context by reloading, and it reads the pixel ratio only once.
function lost(event: Event): void {
  event.stopImmediatePropagation();
  tell("lost");
}
addEventListener("webglcontextlost", lost, true);
matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => tell("rescaled"));

let owesReceipt = false;

/** Frames go on for as long as the dots are moving. */
function drawn(moving?: boolean): void {
  if (owesReceipt) tell("drawn");
  owesReceipt = false;
  stale = moving === true;
}

function start(setPicture: (picture: Uint8Array) => void, setLayout: (layout: object) => void): void {
  onmessage = ({ source, data }: MessageEvent<ToStage>): void => {
    if (source !== parent) return;
    if (typeof data === "string") {
      setLayout(JSON.parse(data));
    } else if (data instanceof Uint8Array) {
      setPicture(data);
      // Go would hold on to it until its own collector ran, which here is seldom.
      postTo(parent, data, data.buffer);
      owesReceipt = true;
    }
    stale = true;
    if (held) requestAnimationFrame(held);
  };
  tell("ready");
}

onmessage = ({ source, data }: MessageEvent<ArrayBuffer>): void => {
  if (source !== parent) return;
  onmessage = null;
  const probe = document.createElement("canvas").getContext("webgl2");
  // A browser has few contexts to give, and a page may have many embeds.
  probe?.getExtension("WEBGL_lose_context")?.loseContext();
  if (probe) runGo(data, { start, drawn }).catch((error: unknown) => tell("failed", describe(error)));
  else tell("no-webgl");
};
