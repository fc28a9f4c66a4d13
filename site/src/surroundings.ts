import { dispatch } from "./dispatch";
import { postTo } from "./post";

export const framed: boolean = window.parent !== window;

const dark = matchMedia("(prefers-color-scheme: dark)");
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const draftKey = "headcount.draft";

/** A sandbox throws at any touch of storage or history. Both are extras. */
function ifAllowed<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** panel.Surroundings, as JSON. */
export function surroundings(): string {
  return JSON.stringify({
    Address: location.href,
    Draft: ifAllowed(() => localStorage.getItem(draftKey)) ?? "",
    Lessons: JSON.parse(LESSONS),
    Cores: navigator.hardwareConcurrency || 2,
    Framed: framed,
    SingleFile: document.documentElement.hasAttribute("data-single-file"),
    Dark: dark.matches,
    Calm: calm.matches,
  });
}

export function storeDraft(text: string): void {
  ifAllowed(() => localStorage.setItem(draftKey, text));
}

export function setAddress(link: string, push: boolean): void {
  ifAllowed(() => history[push ? "pushState" : "replaceState"](null, "", link));
}

export function tell(message: string): void {
  postTo(parent, JSON.parse(message));
}

/** Starts before the modules load, so that a host need not wait to speak. */
export function listenToHost(): void {
  addEventListener("message", ({ source, data }) => {
    if (framed && source === parent && data?.headcount !== undefined) {
      dispatch("message", { value: ifAllowed(() => JSON.stringify(data)) });
    }
  });
}

export function whenNear(): Promise<void> {
  return new Promise((near) => {
    if (!framed) near();
    const observer = new IntersectionObserver(
      (entries) => {
        if (entries.some((entry) => entry.isIntersecting)) {
          observer.disconnect();
          near();
        }
      },
      { rootMargin: "300px" },
    );
    observer.observe(document.body);
  });
}

export function watchSurroundings(): void {
  for (const query of [dark, calm]) {
    query.addEventListener("change", () => dispatch("system", { x: +dark.matches, y: +calm.matches }));
  }
  addEventListener("popstate", () => dispatch("arrive", { value: location.href }));
  let inView = true;
  const report = (): boolean => dispatch("sight", { x: +(inView && !document.hidden) });
  document.addEventListener("visibilitychange", report);
  new IntersectionObserver((entries) => {
    inView = entries.at(-1)?.isIntersecting ?? inView;
    report();
  }).observe(document.body);
}
