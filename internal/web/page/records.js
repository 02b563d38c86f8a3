// The accelerograms that were dropped on the page. They are too large for localStorage, so IndexedDB keeps them.
import { button, el } from "./dom.js";
import { onChosen, upload } from "./files.js";
import { notify } from "./notice.js";
/** @import { Upload } from "./types.js" */

// A request may hold 32 MiB, and base64 makes four bytes of three.
const mostBytes = 22 * 2 ** 20;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const settled = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function shelf() {
  const opening = indexedDB.open("okabe");
  opening.onupgradeneeded = () => opening.result.createObjectStore("records");
  return (await settled(opening)).transaction("records", "readwrite").objectStore("records");
}

export class Records {
  /** @type {Upload[]} */
  all = [];
  #list = el("ul");
  onChange = () => {};

  constructor() {
    const input = el("input", { id: "record-files", type: "file", multiple: "", hidden: "" });
    onChosen(input, (files) => void this.add(files));
    this.element = el("div", { class: "records" },
      el("p", {}, "Drop record files anywhere on the page, or ", button("choose them", () => input.click(), { class: "link" }), ". ",
        el("small", {}, "PEER AT2, CSV and text columns, COSMOS, CSMIP, SMC, GeoNet, K-NET, ESM.")), input, this.#list);
  }

  async recall() {
    this.#show((await shelf().then((kept) => settled(kept.get("all"))).catch(() => undefined)) ?? []);
  }

  /** @param {File[]} files */
  async add(files) {
    const others = this.all.filter((record) => !files.some((file) => file.name === record.name));
    const bytes = others.reduce((sum, record) => sum + 0.75 * record.data.length, 0) + files.reduce((sum, file) => sum + file.size, 0);
    if (bytes > mostBytes) return notify("The page holds at most 22 MiB of records. Use okabe slide for a larger suite.");
    const added = await Promise.all(files.map(upload)).catch(() => undefined);
    if (!added) return notify("The files could not be read. Drop the records themselves, not their folder.");
    await this.#keep([...others, ...added]);
  }

  /** @param {Upload[]} records */
  async #keep(records) {
    this.#show(records);
    await shelf().then((kept) => settled(kept.put(records, "all"))).catch(() => notify("The browser could not keep the records: a reload will lose them."));
  }

  /** @param {Upload[]} records */
  #show(records) {
    this.all = records;
    this.#list.replaceChildren(...records.map((record) => el("li", {}, record.name,
      button("×", () => void this.#keep(this.all.filter((other) => other !== record)), { class: "link", "aria-label": `Remove ${record.name}` }))));
    this.onChange();
  }
}
