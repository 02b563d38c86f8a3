// Starts the page, and builds it again when the units change.
import { App } from "./app.js";
import { byId, el } from "./dom.js";
import { onDropped } from "./files.js";
import { attempt, notify } from "./notice.js";
import { Records } from "./records.js";
import { post } from "./server.js";
import { recall, Store } from "./store.js";
import { onClick, Toolbar } from "./toolbar.js";
/** @import { Setup } from "./types.js" */

/** @returns {Promise<Record<string, Setup>>} by unit system */
async function fetchSetups() {
  const [si, us] = await Promise.all(["si", "us"].map(async (units) => (await post("setup", JSON.stringify({ units }))).json()));
  return { si, us };
}

/** @param {Record<string, Setup>} setups */
function startingState(setups) {
  const state = recall() ?? { ...setups.si.examples[0], options: {}, parked: {} };
  for (const view of setups[state.units].views) state.options[view.name] ??= view.start;
  return state;
}

/** @param {Event} event */
function showHelp({ target }) {
  const row = target instanceof Element ? target.closest(".field") : null;
  const key = row?.querySelector("[name]")?.getAttribute("name");
  if (row && key) byId("help", HTMLElement).replaceChildren(el("code", {}, key), " ", row.getAttribute("title") ?? "");
}

async function start() {
  const records = new Records();
  const [setups] = await Promise.all([fetchSetups(), records.recall()]);
  const store = new Store(startingState(setups));
  const toolbar = new Toolbar(store, setups.si.examples);
  let app = new App(store, records, setups[store.state.units]);
  store.onChange = records.onChange = () => {
    toolbar.render();
    if (app.units === store.state.units) return app.refresh();
    app.close();
    app = new App(store, records, setups[store.state.units]);
  };
  store.onUnkept = () => notify("The browser could not keep the inputs: save the wall before you reload.");
  toolbar.render();
  for (const format of ["html", "pdf"]) onClick(`report-${format}`, () => void app.download(app.checks, format));
  onDropped(async (files) => {
    const walls = files.filter((file) => /\.toml$/i.test(file.name));
    if (walls.length > 1) return notify("Drop one wall file at a time.");
    if (walls.length === 1) await toolbar.open(walls[0]);
    if (walls.length === files.length) return;
    app.open("displacement");
    await records.add(files.filter((file) => !walls.includes(file)));
  });
  byId("help", HTMLElement).textContent = "A number may carry its own unit: 400 mm, 18 ft, 120 pcf, 3H:1V. Grey values are defaults. The ↑ and ↓ keys step a number.";
  document.addEventListener("focusin", showHelp);
}

onClick("notice-close", () => notify(""));
await attempt("The page could not start.", start);
