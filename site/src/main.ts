import { describe } from "./go";
import { loadModules, type Modules } from "./modules";
import { runPage } from "./page";
import { listenToHost, whenNear } from "./surroundings";

function part<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function fail(what: string, error: unknown, retry: () => void): void {
  document.body.dataset.status = "error";
  part("loading").hidden = false;
  part("app").hidden = true;
  part("loading-progress").hidden = true;
  part("loading-fault").textContent = `Headcount ${what}: ${describe(error)}.`;
  Object.assign(part("loading-retry"), { hidden: false, onclick: retry });
}

async function load(): Promise<void> {
  const bar = part<HTMLProgressElement>("loading-progress");
  document.body.dataset.status = "loading";
  part("loading-fault").textContent = "";
  part("loading-retry").hidden = true;
  bar.hidden = false;
  let modules: Modules;
  try {
    modules = await loadModules((share) => (share === undefined ? bar.removeAttribute("value") : (bar.value = share)));
  } catch (error) {
    fail("could not load", error, load);
    return;
  }
  // The address holds the settings and the moment, so a reload loses neither.
  await runPage(modules).catch((error: unknown) => fail("stopped", error, () => location.reload()));
}

document.documentElement.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
listenToHost();
void whenNear().then(load);
