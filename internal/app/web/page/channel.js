// One view's requests, of which at most one is under way, so that a late answer never replaces a newer one.
import { faultsOf, fetchView } from "./server.js";
/** @import { Fault, Progress, Rendered } from "./types.js" */

// A younger request is left to finish: if each step of a drag cancelled the last, none would be drawn.
const patience = 150; // ms

export class Channel {
  /** @type {{body: string, controller: AbortController, started: number} | undefined} */
  #running;
  #waiting = "";
  #timer = 0;

  /** The last view that was made, and the request that it answers. */
  shown = /** @type {{body: string, view: Rendered} | undefined} */ (undefined);
  /** The faults of the last answer, if it was not a view. */
  refused = /** @type {{body: string, faults: Fault[]} | undefined} */ (undefined);
  progress = /** @type {Progress | undefined} */ (undefined);

  /**
   * @param {string} name
   * @param {() => void} onChange
   */
  constructor(name, onChange) {
    this.name = name;
    this.onChange = onChange;
  }

  get busy() {
    return this.#running !== undefined;
  }

  /** @param {string} body */
  ask(body) {
    clearTimeout(this.#timer);
    this.#waiting = "";
    if (this.#running?.body === body) return;
    const left = this.#running ? this.#running.started + patience - performance.now() : 0;
    if (left > 0) {
      this.#waiting = body;
      this.#timer = setTimeout(() => this.ask(body), left + 1);
      return;
    }
    this.cancel();
    if (this.shown?.body === body) this.refused = undefined;
    else void this.#run(body);
    this.onChange();
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#running?.controller.abort();
    this.#running = this.progress = undefined;
    this.#waiting = "";
  }

  /** @param {string} body */
  async #run(body) {
    const request = { body, controller: new AbortController(), started: performance.now() };
    this.#running = request;
    const answer = await fetchView(this.name, body, request.controller.signal, (progress) => {
      if (this.#running !== request) return;
      this.progress = progress;
      this.onChange();
    }).catch(faultsOf);
    if (this.#running !== request) return;
    this.#running = this.progress = this.refused = undefined;
    if (Array.isArray(answer)) this.refused = { body, faults: answer };
    else this.shown = { body, view: answer };
    if (this.#waiting) this.ask(this.#waiting);
    else this.onChange();
  }
}
