// The actions on the whole wall: examples, open, save, undo and units.
import { byId, el, setAttributes } from "./dom.js";
import { download, onChosen, upload } from "./files.js";
import { attempt, notify } from "./notice.js";
import { post } from "./server.js";
/** @import { Store } from "./store.js" */
/** @import { Opened, State } from "./types.js" */

const largestWall = 2 ** 20;

/**
 * @param {string} id
 * @param {() => void} action
 */
export const onClick = (id, action) => byId(id, HTMLButtonElement).addEventListener("click", action);

/**
 * @param {State} state
 * @returns {Promise<Partial<State>>} its numbers in the other unit system
 */
async function converted({ units, wall, options, parked }) {
  const [forms, others] = await Promise.all([{ units, wall, options }, { units, wall: parked }]
    .map(async (request) => (await post("convert", JSON.stringify(request))).json()));
  return { ...forms, parked: others.wall };
}

export class Toolbar {
  /**
   * @param {Store} store
   * @param {Opened[]} examples
   */
  constructor(store, examples) {
    this.store = store;
    const menu = byId("examples", HTMLSelectElement);
    menu.append(...examples.map((example) => el("option", { value: example.name }, example.wall.title ?? example.name)));
    menu.addEventListener("change", () => void attempt("The example was not opened.", async () => {
      const example = examples.find(({ name }) => name === menu.value);
      if (example) await this.#adopt(example);
    }));
    menu.addEventListener("blur", () => (menu.value = ""));
    const chooser = byId("open-file", HTMLInputElement);
    onChosen(chooser, (files) => void this.open(files[0]));
    onClick("open", () => chooser.click());
    onClick("save", () => void this.#save());
    onClick("undo", () => store.undo());
    onClick("redo", () => store.redo());
    for (const units of ["si", "us"]) onClick(`units-${units}`, () => void this.#switchTo(units));
    document.addEventListener("keydown", shortcut);
  }

  render() {
    const { state, past, future } = this.store;
    byId("undo", HTMLButtonElement).disabled = past.length === 0;
    byId("redo", HTMLButtonElement).disabled = future.length === 0;
    for (const units of ["si", "us"]) setAttributes(byId(`units-${units}`, HTMLElement), { "aria-pressed": units === state.units });
    const title = `${state.wall.title || state.name} · okabe`;
    if (document.title !== title) document.title = title;
  }

  /** @param {File} file */
  async open(file) {
    if (file.size > largestWall) return notify(`${file.name} was not opened: a wall file is at most 1 MiB.`);
    await attempt(`${file.name} was not opened.`, async () => this.#adopt(await (await post("open", JSON.stringify({ upload: await upload(file) }))).json()));
  }

  /** @param {Opened} opened */
  async #adopt(opened) {
    const state = this.store.state;
    const { options } = opened.units === state.units ? state : await converted(state);
    this.store.change({ ...opened, options, parked: {} });
  }

  #save() {
    const { units, wall, file, name } = this.store.state;
    return attempt("The wall was not saved.", async () => download(await (await post("save", JSON.stringify({ units, wall, file }))).blob(), name));
  }

  /** @param {string} units */
  #switchTo(units) {
    return attempt("The units were not changed.", async () => {
      while (this.store.state.units !== units) {
        const before = this.store.state;
        const changes = await converted(before);
        if (this.store.state === before) this.store.change(changes); // else something was typed meanwhile
      }
    });
  }
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  const id = { s: "save", o: "open", y: "redo", z: event.shiftKey ? "redo" : "undo" }[event.key.toLowerCase()];
  if (!id || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  byId(id, HTMLButtonElement).click();
}
