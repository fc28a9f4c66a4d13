/** A script can be loaded from a file and in a sandbox, where a fetch is refused. */
export function loadScript(src: string): Promise<void> {
  return new Promise((loaded, fail) => {
    const script = Object.assign(document.createElement("script"), { src });
    script.onload = (): void => loaded();
    script.onerror = (): void => {
      script.remove();
      fail(new Error(`${src} could not be fetched`));
    };
    document.head.append(script);
  });
}
