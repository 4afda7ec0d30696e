/**
 * Runs in the page. Steps on until a pointer and an arrow have each moved, and says how they got there. It stops the
 * animations half way and measures what is drawn, so it does not depend on the speed of the machine.
 */
export async function watchAStep() {
  const root: ParentNode = document.querySelector(".block")?.shadowRoot ?? document;
  const picture = root.querySelector<SVGSVGElement>("svg.picture")!;
  const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const box = (it: Element) => Object.values(it.getBoundingClientRect().toJSON()).map(Number).map(Math.round).join();
  const found: Record<string, string> = {};
  for (let step = 0; step < 12 && !(found.pill && found.arrow); step++) {
    await pause(500);
    const things = [...picture.querySelectorAll(".pill, .wire .course")];
    const before = things.map(box);
    picture.pauseAnimations();
    await new Promise((resolve) => {
      const watcher = new MutationObserver(() => (watcher.disconnect(), resolve(null)));
      watcher.observe(picture, { subtree: true, attributes: true, childList: true });
      root.querySelector<HTMLElement>('[aria-label="Step forward"]')!.click();
    });
    const animations = picture.getAnimations({ subtree: true });
    const boxesAt = async (ms: number) => {
      for (const animation of animations) animation.pause();
      for (const animation of animations) animation.currentTime = ms;
      picture.setCurrentTime(start + ms / 1000);
      await frame();
      return things.map(box);
    };
    const start = picture.getCurrentTime();
    const [halfway, after] = [await boxesAt(210), await boxesAt(1000)];
    for (const animation of animations) animation.finish();
    picture.unpauseAnimations();
    things.forEach((thing, at) => {
      const kind = thing.matches(".pill") ? "pill" : "arrow";
      if (thing.isConnected && before[at] !== after[at] && found[kind] !== "jumps")
        found[kind] = [before[at], after[at]].includes(halfway[at]) ? "jumps" : "glides";
    });
  }
  return found;
}
