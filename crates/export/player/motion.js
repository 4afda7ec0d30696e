// Makes what moves in a picture glide, in the workbench and in the player.
//
// WebKit has no CSS transition of the `transform` attribute or of `d`. So a change to either is seen here and played
// back: a place as a Web Animation and an arrow as SMIL, which every engine has. The attributes keep their final values.

const MOVING = ".picture :is(.node, .pill, .course), .picture:not(.dragging) .camera";
const EASING = ".42, 0, .58, 1";

/** @type {WeakMap<Element, { from: number[], to: number[], animation: Animation, swing?: Element }>} */
const glides = new WeakMap();

/** @type {(text: string | null) => number[]} */
const numbersOf = (text) => text?.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];

/** @type {(time: string) => number} */
const milliseconds = (time) => parseFloat(time) * (time.endsWith("ms") ? 1 : 1000);

/**
 * Where an element is on screen. If it is under way, that ends.
 * @param {Element} element
 * @param {string | null} before
 * @returns {number[]}
 */
function interrupt(element, before) {
  const glide = glides.get(element);
  const progress = glide?.animation.effect?.getComputedTiming().progress;
  glide?.animation.cancel();
  glide?.swing?.remove();
  if (!glide || typeof progress !== "number") return numbersOf(before);
  return glide.from.map((from, at) => from + ((glide.to[at] ?? from) - from) * progress);
}

/**
 * A path with as many numbers as `other`. The curves that it gains have no length, and are at its start.
 * @type {(path: number[], other: number[]) => number[]}
 */
const padded = (path, other) => [...other.slice(path.length).map((_, at) => path[at % 2] ?? 0), ...path];

/** @type {(path: number[]) => string} */
const course = ([x, y, ...rest]) => `M${x} ${y}${rest.length === 2 ? "L" : "C"}${rest.join(" ")}`;

/** @type {(place: number[]) => Keyframe} */
const placed = ([x, y, scale = 1]) => ({ transform: `translate(${x}px, ${y}px) scale(${scale})` });

/**
 * @param {Element} element
 * @param {number[]} from
 * @param {number} duration
 * @returns {void}
 */
function glide(element, from, duration) {
  const timing = { duration, easing: `cubic-bezier(${EASING})` };
  let to = numbersOf(element.getAttribute("d") ?? element.getAttribute("transform"));
  if (String(from) === String(to)) return;
  if (!element.hasAttribute("d")) {
    glides.set(element, { from, to, animation: element.animate([from, to].map(placed), timing) });
    return;
  }
  [from, to] = [padded(from, to), padded(to, from)];
  const swing = element.ownerDocument.createElementNS("http://www.w3.org/2000/svg", "animate");
  const values = [from, to].map(course).join(";");
  const settings = {
    attributeName: "d",
    values,
    dur: `${duration}ms`,
    begin: "indefinite",
    calcMode: "spline",
    keyTimes: "0;1",
    keySplines: EASING,
  };
  for (const [name, value] of Object.entries(settings)) swing.setAttribute(name, value);
  element.appendChild(swing).beginElement();
  // This one moves nothing. It tells how far the other has got.
  const animation = Object.assign(element.animate(null, timing), { onfinish: () => swing.remove() });
  glides.set(element, { from, to, animation, swing });
}

/**
 * Animates the pictures under `root` from now on. `--pace` in motion.css says how long a move takes.
 * @param {Element} root
 * @returns {void}
 */
export function animateChanges(root) {
  const watcher = new MutationObserver((changes) => {
    const moved = new Map(changes.reverse().map(({ target, oldValue }) => [/** @type {Element} */ (target), oldValue]));
    /** @type {number | undefined} */
    let pace;
    for (const [element, before] of moved) {
      if (!element.matches(MOVING)) continue;
      pace ??= milliseconds(getComputedStyle(element).getPropertyValue("--pace"));
      const from = interrupt(element, before);
      if (pace > 0 && from.length) glide(element, from, pace);
    }
  });
  watcher.observe(root, { subtree: true, attributeFilter: ["transform", "d"], attributeOldValue: true });
}
