import "built:attachments";
import { drawCharts, plot } from "./charts";
import { connect, dispatch, type Handler } from "./dispatch";
import { listenToControls } from "./events";
import { copy, save } from "./files";
import { StageFrame } from "./frame";
import { runGo } from "./go";
import { offered } from "./hooks";
import type { Modules } from "./modules";
import { listenToPointer } from "./pointer";
import { describe, focus, render } from "./render";
import { setAddress, storeDraft, surroundings, tell, watchSurroundings } from "./surroundings";
import { Workers } from "./workers";

/** Gives the panel its panel.Host. */
export function runPage(modules: Modules): Promise<never> {
  const stage: StageFrame = new StageFrame(modules.stage, (picture) => workers.recycle(picture));
  const workers: Workers = new Workers(modules.page, (picture) => stage.show(picture));
  return runGo(modules.page, {
    ...offered,
    surroundings,
    describe,
    focus,
    drawCharts,
    plot,
    setAddress,
    storeDraft,
    save,
    copy,
    tell,
    later: (milliseconds: number): number => setTimeout(() => dispatch("timer"), milliseconds),
    startWorker: (id: number): void => workers.start(id),
    stopWorker: (id: number): void => workers.stop(id),
    send: (id: number, command: string): void => workers.send(id, command),
    startStage: (): void => stage.replace(),
    placeDots: (layout: string): void => stage.place(layout),
    render(html: string): void {
      render(html);
      stage.mount();
    },
    start(panel: Handler): void {
      connect(panel);
      listenToControls();
      listenToPointer();
      watchSurroundings();
    },
  });
}
