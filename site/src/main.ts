import { whenNear } from "./distance";
import { describe, outOfMemory } from "./errors";
import { listenToControls } from "./events";
import { loadModule } from "./modules";
import { runPage } from "./page";
import { showFailure, showProgress } from "./placard";
import { whatIsMissing } from "./support";
import { listenToHost } from "./surroundings";

/** The address holds the settings and the moment, so a reload loses neither. */
function reload(): void {
  location.reload();
}

async function load(): Promise<void> {
  const missing = await whatIsMissing();
  if (missing) return showFailure(missing, reload);
  showProgress(0);
  let code: ArrayBuffer;
  try {
    code = await loadModule("page", showProgress);
  } catch (error) {
    return showFailure(`Headcount could not load: ${describe(error)}. Check the connection and try again, or reload if the site has been updated.`, load);
  }
  await runPage(code).catch((error: unknown) => {
    const remedy = describe(error) === outOfMemory ? "" : " Try again: the address has kept your settings.";
    showFailure(`Headcount stopped: ${describe(error)}.${remedy}`, reload);
  });
}

listenToControls();
listenToHost();
void whenNear().then(load);
