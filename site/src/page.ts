import "built:attachments";
import { setAddress } from "./address";
import { drawCharts, plot } from "./charts";
import { connect, dispatch, type Handler } from "./dispatch";
import { watchDistance } from "./distance";
import { copy, save } from "./files";
import { StageFrame } from "./frame";
import { runGo } from "./go";
import { offered } from "./hooks";
import { preload } from "./modules";
import { savePicture, takePicture } from "./picture";
import { listenToPointer } from "./pointer";
import { describe, focus, render } from "./render";
import { published, storeDraft, storePublished, surroundings, tell, watchSurroundings } from "./surroundings";
import { Workers } from "./workers";

/** Gives the panel its panel.Host. */
export function runPage(code: ArrayBuffer): Promise<never> {
  // The panel's module has had the connection to itself.
  preload("stage");
  const stage: StageFrame = new StageFrame((picture) => workers.recycle(picture));
  const workers: Workers = new Workers(code, (picture) => stage.show(picture));
  return runGo(code, {
    ...offered,
    surroundings,
    describe,
    focus,
    drawCharts,
    plot,
    setAddress,
    storeDraft,
    published,
    storePublished,
    save,
    savePicture,
    copy,
    tell,
    later: (milliseconds: number): number => setTimeout(() => dispatch("timer"), milliseconds),
    startWorker: (id: number): void => workers.start(id),
    stopWorker: (id: number): void => workers.stop(id),
    send: (id: number, command: string): void => workers.send(id, command),
    startStage: (): void => stage.replace(),
    releaseStage: (): void => void stage.release(),
    takePicture: (): void => void takePicture(stage),
    placeDots: (layout: string): void => stage.place(layout),
    render(html: string): void {
      render(html);
      stage.mount();
    },
    start(panel: Handler): void {
      connect(panel);
      listenToPointer();
      watchSurroundings();
      watchDistance();
    },
  });
}
