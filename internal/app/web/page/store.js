// The inputs, with their history. Each tab keeps its own across a reload, and a new tab starts from the last edit.
/** @import { State, Values } from "./types.js" */

const storageKey = "okabe-1";
const longestHistory = 200;
const sameEdit = 1500; // ms within which changes to one input are one step of undo

/** @returns {State | undefined} */
export function recall() {
  try {
    const state = JSON.parse(sessionStorage.getItem(storageKey) ?? localStorage.getItem(storageKey) ?? "null");
    return state?.wall && state.options && state.parked && state.uploads ? state : undefined;
  } catch {
    return undefined;
  }
}

export class Store {
  /** @type {State[]} */
  past = [];
  /** @type {State[]} */
  future = [];
  #lastEdit = { name: "", at: 0 };
  onChange = () => {};
  onUnkept = () => {};

  /** @param {State} state */
  constructor(state) {
    this.state = state;
  }

  /**
   * @param {Partial<State>} changes
   * @param {string} [name] of the input, where the change is one of a run
   */
  change(changes, name = "") {
    const now = performance.now();
    if (!name || name !== this.#lastEdit.name || now - this.#lastEdit.at > sameEdit) {
      this.past = [...this.past.slice(-longestHistory), this.state];
    }
    this.#lastEdit = { name, at: now };
    this.future = [];
    this.#become({ ...this.state, ...changes });
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /**
   * @param {State[]} from
   * @param {State[]} to
   */
  #travel(from, to) {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    this.#lastEdit.name = "";
    this.#become(state);
  }

  /** @param {State} state */
  #become(state) {
    this.state = state;
    this.onChange();
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(storageKey, JSON.stringify(state));
    } catch {
      this.onUnkept();
    }
  }
}

/**
 * Binding joins a form to its part of the state.
 * @typedef {object} Binding
 * @property {() => Values} get
 * @property {(values: Values, key?: string) => void} set
 * @property {(key: string) => boolean} [hides]
 */

/**
 * @param {Store} store
 * @param {string} view
 * @returns {Binding}
 */
export function bindOptions(store, view) {
  return {
    get: () => store.state.options[view] ?? {},
    set: (values, key) => store.change({ options: { ...store.state.options, [view]: values } }, key),
  };
}
