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
  const { animate } = Element.prototype;
  // On a busy machine the picture may be drawn a task or two after the page says that it is ready.
  const stepAndSettle = async () => {
    const view = root.querySelector("main, .player")!;
    let changed: boolean;
    const watcher = new MutationObserver(() => (changed = true));
    watcher.observe(view, { subtree: true, attributes: true, childList: true });
    root.querySelector<HTMLElement>('[aria-label="Step forward"]')!.click();
    do {
      changed = false;
      await pause(100);
      await frame();
    } while (changed || view.ariaBusy !== "false");
    watcher.disconnect();
  };
  const found: Record<string, string> = {};
  for (let step = 0; step < 12 && !(found.pill && found.arrow); step++) {
    // Steps that come quickly are not animated.
    do await pause(300);
    while (picture.getAnimations({ subtree: true }).length || picture.querySelector("animate"));
    const things = [...picture.querySelectorAll(".pill, .wire .course")];
    const before = things.map(box);
    picture.pauseAnimations();
    const start = picture.getCurrentTime();
    const animations: Animation[] = [];
    Element.prototype.animate = function (...how) {
      const animation = animate.apply(this, how);
      animation.pause();
      animations.push(animation);
      return animation;
    };
    await stepAndSettle();
    Element.prototype.animate = animate;
    const boxesAt = async (ms: number) => {
      for (const animation of animations) animation.currentTime = ms;
      picture.setCurrentTime(start + ms / 1000);
      await frame();
      return things.map(box);
    };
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
