import { dispatch } from "./dispatch";
import { postTo } from "./post";

/** The swatch that each of 256 bytes stands for, then a byte for each agent. */
export type Picture = Uint8Array<ArrayBuffer>;

/** The module, then pictures and layouts in any order. */
export type ToStage = ArrayBuffer | Picture | string;

/** The name is one that Panel.stageChanged knows. */
export interface FromStage {
  name: "ready" | "drawn" | "lost" | "rescaled" | "no-webgl" | "failed";
  value?: string;
}

/** The iframe in which Ebitengine draws. It gets no input, so it can swallow none. */
export class StageFrame {
  private frame: HTMLIFrameElement | undefined;
  private ready = false;
  private readonly sizes = new ResizeObserver(([entry]) => {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    dispatch("resize", { x: entry?.contentRect.width, y: entry?.contentRect.height, z: rem });
  });

  /** Each picture comes back once it is read, to be used again. */
  constructor(
    private readonly code: ArrayBuffer,
    recycle: (picture: Picture) => void,
  ) {
    addEventListener("message", ({ source, data }: MessageEvent<FromStage | Picture>) => {
      if (!source || source !== this.frame?.contentWindow) return;
      if (data instanceof Uint8Array) {
        recycle(data);
      } else {
        this.ready ||= data.name === "ready";
        dispatch("stage", data);
      }
    });
  }

  replace(): void {
    this.frame?.remove();
    const srcdoc = `<!doctype html><html lang="en"><title>Dots</title><body><script>${STAGE_SCRIPT}</script>`;
    const frame = Object.assign(document.createElement("iframe"), { title: "Dots", inert: true, tabIndex: -1, srcdoc });
    frame.onload = (): boolean => postTo(frame.contentWindow, this.code);
    this.frame = frame;
    this.ready = false;
  }

  /** Puts a new frame in its place, once the panel has rendered that. */
  mount(): void {
    const holder = document.getElementById("stage-frame");
    if (holder && this.frame && !this.frame.isConnected) {
      holder.append(this.frame);
      this.sizes.observe(holder);
    }
  }

  show(picture: Picture): void {
    this.post(picture, picture.buffer);
  }

  place(layout: string): void {
    this.post(layout);
  }

  private post(message: ToStage, ...transfer: ArrayBuffer[]): void {
    if (this.ready) postTo(this.frame?.contentWindow, message, ...transfer);
  }
}
