// Predict mode's question, verdict and score.
/** @import { Kit, QuestionView, Still } from "./types" */
import { button, element } from "#player/dom.js";

export class Quiz {
  /**
   * @param {Kit} kit
   * @param {{ reveal(): void, next(): void, light(ids: string[]): void }} player
   */
  constructor(kit, player) {
    this.kit = kit;
    this.player = player;
    this.element = element("section", {
      class: "quiz",
      "aria-label": kit.word("question"),
      "aria-live": "polite",
      tabindex: "-1",
    });
    /** @type {Map<number, boolean>} For each step asked about, whether the first answer was right. */
    this.marks = new Map();
    /** @type {{ step: number, question: QuestionView } | undefined} */
    this.asked = undefined;
    /** @type {{ step: number, question: QuestionView, isRight: boolean } | undefined} It shows at the step that answers. */
    this.verdict = undefined;
  }

  /**
   * @param {Still} still
   * @param {boolean} isLast
   * @returns {void}
   */
  show({ step, question, lanes }, isLast) {
    const word = this.kit.word;
    if (this.verdict?.step !== step) this.verdict = undefined;
    this.asked = question && !isLast && !this.verdict ? { step, question } : undefined;
    /** @type {HTMLElement[]} */
    const parts = [];
    if (this.asked) {
      parts.push(element("p", {}, element("b", {}, this.asked.question.prompt)));
      this.asked.question.choices.forEach(([label, nodes], index) => {
        const choice = button(label, () => this.answer(index));
        choice.prepend(element("kbd", { "aria-hidden": "true" }, String(index + 1)));
        choice.onpointerenter = () => this.player.light(nodes);
        choice.onpointerleave = () => this.player.light([]);
        parts.push(choice);
      });
    } else if (this.verdict) {
      const {
        isRight,
        question: { choices, answer, why },
      } = this.verdict;
      const said = isRight ? word("answer-right") : `${word("answer-wrong")} ${choices[answer]?.[0]}`;
      const reason = why === lanes[0]?.sentence ? "" : ` ${why}`;
      parts.push(element("p", {}, element("b", { class: `lead ${isRight ? "good" : "fault"}` }, said), reason));
    }
    if (!this.asked && !isLast) parts.push(button(word("next-question"), this.player.next));
    const right = [...this.marks.values()].filter(Boolean).length;
    const score = element("span", { class: "score" }, `${word("score")} ${right} / ${this.marks.size}`);
    // The button that was pressed is about to go, and the keys must stay with the player.
    if (this.element.matches(":focus-within")) this.element.focus({ preventScroll: true });
    this.element.replaceChildren(...parts, score);
  }

  /**
   * @param {number} choice
   * @returns {boolean} Whether there was such a choice to make.
   */
  answer(choice) {
    if (!this.asked?.question.choices[choice]) return false;
    const { step, question } = this.asked;
    const isRight = choice === question.answer;
    if (!this.marks.has(step)) this.marks.set(step, isRight);
    this.verdict = { step: step + 1, question, isRight };
    this.asked = undefined;
    this.player.reveal();
    return true;
  }
}
