// One block, live: a stage with its words and controls, or a table, or the reason why it is neither.
/** @import { Block, Kit, Range, Room, Still } from "./types" */
import { alertOf, element, isolate, isSpokenFor } from "#player/dom.js";
import { card, figures, outputCard, sentences } from "#player/panels.js";
import { Quiz } from "#player/quiz.js";
import { Stage } from "#player/stage.js";
import { Transport } from "#player/transport.js";

/** In milliseconds. */
const BEAT = 1000;
const HURRY = 200;
/** A player narrower than this many pixels is on a phone. */
const NARROW = 480;

export class Player {
  #stopped = new AbortController();
  #body = element("div", { class: "player", "aria-busy": "true" });
  #side = element("div", { class: "side" });
  /** @type {Still | undefined} */
  #shown;
  #shownAt = 0;
  /** @type {Promise<void> | undefined} */
  #fetching;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #beat;
  /** @type {Transport | undefined} */
  #transport;
  /** @type {Quiz | undefined} */
  #quiz;
  /** @type {Room} A guess, until there is a frame to measure. */
  #room = [900, 440];
  /** The size of the whole player when `#room` was measured. */
  #measuredAt = "";
  #watcher = new ResizeObserver(() => void (this.#hasNewRoom() && this.go(this.step, true)));
  /** @type {Range | undefined} Unless it is a table, is broken, or is still running. */
  range;
  /** The step that it shows, or is about to. */
  step = 0;
  /** @type {(still: Still) => void} */
  onShow = () => {};

  /**
   * @param {Kit} kit
   * @param {Block} block
   * @param {{ step?: number, isOnSlide?: boolean, shrunk?: () => number }} options A slide has its own use for the keys,
   *   and says how much smaller than life it is shown.
   */
  constructor(kit, block, { step = 0, isOnSlide = false, shrunk = () => 1 } = {}) {
    this.kit = kit;
    this.block = block;
    this.isOnSlide = isOnSlide;
    this.shrunk = shrunk;
    this.reel = kit.reel(block);
    this.stage = new Stage(kit);
    this.narration = element("section", {
      class: "narration",
      "aria-label": kit.word("narration"),
      "aria-live": "polite",
    });
    this.element = element("div", { class: "block" });
    isolate(this.element, kit).append(this.#body);
    this.#body.append(element("p", { class: "waiting" }, kit.word("running")));
    this.#body.classList.toggle("on-slide", isOnSlide);
    if (!isOnSlide) {
      this.#body.tabIndex = 0;
      this.#body.onkeydown = (event) => {
        if (!this.takeKey(event)) return;
        event.preventDefault();
        event.stopPropagation();
      };
    }
    this.ready = this.#open(step).catch((error) => this.#fail(error));
  }

  /**
   * @param {number} step
   * @returns {Promise<void>}
   */
  async #open(step) {
    const contents = await this.reel.contents(this.#stopped.signal);
    if ("table" in contents) {
      this.element.classList.add("table");
      this.#body.replaceChildren(figures(contents.table));
      return this.#body.setAttribute("aria-busy", "false");
    }
    const range = contents.steps;
    const go = (/** @type {number} */ step) => void this.go(step);
    this.#transport = new Transport(this.kit, range, {
      go,
      by: (by) => go(this.step + by),
      togglePlay: () => this.togglePlay(),
    });
    if (range.predicts) {
      const next = () => void this.#nextQuestion().catch((error) => this.#fail(error));
      this.#quiz = new Quiz(this.kit, {
        reveal: () => go(this.step + 1),
        next,
        light: (ids) => this.stage.mark("lit", ids),
      });
    }
    this.narration.onpointerover = ({ target }) =>
      this.stage.mark("lit", [/** @type {HTMLElement} */ (target).dataset.lights ?? ""]);
    this.narration.onpointerleave = () => this.stage.mark("lit", []);
    this.stage.element.onpointerover = ({ target }) => this.stage.lightKin(/** @type {Element} */ (target));
    this.stage.element.onpointerleave = () => this.stage.mark("kin", []);
    this.stage.element.onclick = ({ target }) => {
      const id = /** @type {Element} */ (target).closest("[data-id]")?.getAttribute("data-id") ?? "";
      this.#quiz?.answer(this.#quiz.asked?.question.choices.findIndex(([, nodes]) => nodes.includes(id)) ?? -1);
    };
    const narration = range.panels.includes("narration") || range.predicts ? this.narration : undefined;
    const top = element("div", { class: "top" }, this.stage.element, this.#side);
    this.#body.replaceChildren(
      ...[top, narration, this.#quiz?.element, this.#transport.element].filter((part) => !!part),
    );
    this.range = range;
    await this.go(step);
    if (!this.#stopped.signal.aborted) this.#watcher.observe(this.stage.element);
  }

  /**
   * Measures the room for the pictures. A long sentence or a wide panel takes some of it away, and it is not given
   * back until the player is resized, so that the picture does not change to and fro.
   * @returns {boolean} Whether it has changed.
   */
  #hasNewRoom() {
    const { offsetWidth: width, offsetHeight: height } = this.element;
    this.#body.classList.toggle("narrow", width > 0 && width < NARROW && (!this.isOnSlide || height > width));
    const [room, before] = [this.stage.room(this.shrunk()), this.#room];
    if (!room) return false;
    this.#room =
      this.#measuredAt === `${width} ${height}` ? [Math.min(room[0], before[0]), Math.min(room[1], before[1])] : room;
    this.#measuredAt = `${width} ${height}`;
    return this.#room.join() !== before.join();
  }

  /**
   * @param {unknown} error
   * @returns {void}
   */
  #fail(error) {
    this.#pause();
    this.range = undefined;
    this.#body.replaceChildren(alertOf(error));
    this.#body.setAttribute("aria-busy", "false");
  }

  /**
   * Shows a step, or the nearest in the range. Only the latest that was asked for is fetched, so nothing queues.
   * @param {number} step
   * @param {boolean} keepsPlaying
   * @returns {Promise<void>}
   */
  async go(step, keepsPlaying = false) {
    if (!this.range) return;
    if (!keepsPlaying) this.#pause();
    this.step = Math.min(Math.max(step, this.range.first), this.range.last);
    this.#transport?.show(this.step, this.#beat !== undefined);
    this.#body.setAttribute("aria-busy", "true");
    await (this.#fetching ??= this.#catchUp().catch((error) => this.#fail(error)));
  }

  /** @returns {Promise<void>} */
  async #catchUp() {
    let room;
    do this.#show(await this.reel.still(this.step, (room = this.#room)));
    while (this.#hasNewRoom() || room.join() !== this.#room.join() || this.#shown?.step !== this.step);
    this.#fetching = undefined;
    this.#body.setAttribute("aria-busy", "false");
  }

  /**
   * @param {Still} still
   * @returns {void}
   */
  #show(still) {
    const isCalm = this.#shown && Math.abs(still.step - this.#shown.step) === 1 && Date.now() - this.#shownAt > HURRY;
    this.#body.classList.toggle("instant", !isCalm);
    this.#body.classList.toggle("backwards", still.step < (this.#shown?.step ?? 0));
    this.#body.classList.toggle("comparing", still.lanes.length > 1);
    [this.#shown, this.#shownAt] = [still, Date.now()];
    this.stage.show(still);
    this.narration.setAttribute("aria-live", this.#beat === undefined ? "polite" : "off");
    this.narration.replaceChildren(...sentences(still));
    const output = this.range?.panels.includes("output") ? [outputCard(still.lanes, this.kit)] : [];
    this.#side.replaceChildren(...still.panels.map(card), ...output);
    this.#quiz?.show(still, still.step === this.range?.last);
    this.stage.mark("choice", this.#quiz?.asked?.question.choices.flatMap(([, nodes]) => nodes) ?? []);
    if (this.#quiz?.asked || still.step === this.range?.last) this.#pause();
    this.onShow(still);
  }

  /** @returns {Promise<void>} */
  async #nextQuestion() {
    const from = this.step;
    let step = from;
    while (step < (this.range?.last ?? 0) && !(await this.reel.still(step, this.#room)).question) {
      if (this.step !== from || this.#stopped.signal.aborted) return;
      step++;
    }
    if (this.#quiz) this.#quiz.verdict = undefined;
    await this.go(step);
  }

  /** @returns {void} */
  togglePlay() {
    if (this.#beat !== undefined || !this.range) return this.#pause();
    this.#beat = setInterval(() => void (this.#fetching ?? this.go(this.step + 1, true)), BEAT);
    void this.go(this.step === this.range.last ? this.range.first : this.step + 1, true);
  }

  /** @returns {void} */
  #pause() {
    clearInterval(this.#beat);
    this.#beat = undefined;
    this.#transport?.show(this.step, false);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key did something here.
   */
  takeKey(event) {
    if (isSpokenFor(event) || !this.range) return false;
    if (this.#quiz?.answer(Number(event.key) - 1)) return true;
    const target = { ArrowRight: this.step + 1, ArrowLeft: this.step - 1, Home: 0, End: Infinity }[event.key];
    if (event.key === "Enter" && this.#quiz && !this.#quiz.asked) this.#quiz.player.next();
    else if (this.isOnSlide) return false;
    else if (target !== undefined) void this.go(target);
    else if (event.key === " ") this.togglePlay();
    else return false;
    return true;
  }

  /** @returns {void} Gives up whatever is still running. */
  close() {
    this.#pause();
    this.#watcher.disconnect();
    this.#stopped.abort();
  }
}
