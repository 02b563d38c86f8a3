// A form made from the server's fields: a group for each table, with the rare inputs folded away.
import { button, capitalised, el, setText } from "./dom.js";
import { FieldRow } from "./field.js";
/** @import { Binding } from "./store.js" */
/** @import { Fault, Field, Values } from "./types.js" */

export class Form {
  /** @type {Map<string, FieldRow>} */
  rows = new Map();
  /** @type {{field: Field, element: HTMLElement, count: number}[]} */
  #lists = [];
  /** @type {{element: HTMLDetailsElement, count: HTMLElement}[]} */
  #folds = [];
  #strays = el("div", { class: "strays" });

  /**
   * @param {string} id
   * @param {Field[]} fields
   * @param {Binding} binding
   * @param {{flat?: boolean, whole?: boolean}} [layout] flat has no groups; whole also shows the keys that have no field
   */
  constructor(id, fields, binding, layout = {}) {
    this.id = id;
    this.binding = binding;
    this.whole = layout.whole ?? false;
    const tables = [...new Set(fields.map(tableOf))];
    const groups = layout.flat ? [this.#group("", fields)] : tables.map((table) => this.#group(table, fields.filter((f) => tableOf(f) === table)));
    this.element = el("div", { class: layout.flat ? "form flat" : "form" }, this.#strays, ...groups);
  }

  /**
   * @param {string} table
   * @param {Field[]} fields
   */
  #group(table, fields) {
    const group = el("fieldset", {}, ...(table ? [el("legend", {}, capitalised(table))] : []));
    const rare = fields.filter((field) => field.rare && fields.length > 1);
    group.append(...fields.filter((field) => !rare.includes(field)).map((field) => this.#place(field)));
    if (rare.length > 0) {
      const count = el("span", { class: "count" });
      const element = el("details", {}, el("summary", {}, rare.length < fields.length ? "More" : "Options", count), el("div", {}, ...rare.map((field) => this.#place(field))));
      this.#folds.push({ element, count });
      group.append(element);
    }
    return group;
  }

  /** @param {Field} field */
  #place(field) {
    if (field.type === "list") {
      const element = el("div", { class: "list" });
      this.#lists.push({ field, element, count: -1 });
      return element;
    }
    const row = new FieldRow(`${this.id}-${field.key}`, field, (text) => this.binding.set({ ...this.binding.get(), [field.key]: text }, field.key));
    this.rows.set(field.key, row);
    return row.element;
  }

  /** Shows the current values. */
  sync() {
    const values = this.binding.get();
    for (const list of this.#lists) {
      const count = rowCount(values, list.field.key);
      if (count !== list.count) this.#fillList(list.field, list.element, (list.count = count));
    }
    for (const [key, row] of this.rows) {
      row.show(values[key] ?? "");
      row.element.toggleAttribute("hidden", this.binding.hides?.(key) ?? false);
    }
    for (const fold of this.#folds) {
      const given = [...this.rows].filter(([key, row]) => values[key] && fold.element.contains(row.element)).length;
      setText(fold.count, given ? `${given} given` : "");
    }
    if (this.whole) this.#showStrays(values);
  }

  /**
   * @param {Field} list
   * @param {HTMLElement} element
   * @param {number} count
   */
  #fillList(list, element, count) {
    for (const key of this.rows.keys()) if (key.startsWith(`${list.key}.`)) this.rows.delete(key);
    const items = list.items ?? [];
    const name = list.label.toLowerCase();
    const tables = Array.from({ length: count }, (_, i) => el("fieldset", { class: "item" },
      el("legend", {}, `${list.label} ${i + 1}`),
      ...items.map((item) => this.#place({ ...item, key: `${list.key}.${i + 1}.${item.key}` })),
      button("Remove", () => {
        this.binding.set(withoutRow(this.binding.get(), list.key, i + 1));
        element.querySelector("button.add")?.closest("button")?.focus();
      }, { class: "link remove", "aria-label": `Remove ${name} ${i + 1}` })));
    const first = `${list.key}.${count + 1}.${items[0].key}`;
    element.replaceChildren(...tables, button(`+ Add ${name}`, () => {
      this.binding.set({ ...this.binding.get(), [first]: "" });
      this.reveal(first);
    }, { class: "link add", title: capitalised(list.help), id: `${this.id}-add-${list.key}` }));
  }

  /** @param {Values} values */
  #showStrays(values) {
    const strays = Object.keys(values).filter((key) => values[key] && !this.rows.has(key));
    if (strays.length + this.#strays.childElementCount === 0) return;
    this.#strays.replaceChildren(...strays.map((key) => el("p", {}, el("code", {}, `${key} = ${values[key]}`), " has no field. ",
      button("Remove it", () => this.binding.set({ ...this.binding.get(), [key]: "" }), { class: "link" }))));
  }

  /** @param {Fault[]} faults */
  showFaults(faults) {
    for (const [key, row] of this.rows) {
      const message = faults.filter((fault) => fault.field === key).map((fault) => fault.message).join(" ");
      if (message && row.fault.hidden) row.element.closest("details")?.setAttribute("open", "");
      row.showFault(message);
    }
  }

  /** @param {string} key */
  reveal(key) {
    const row = this.rows.get(key);
    row?.element.closest("details")?.setAttribute("open", "");
    row?.control.focus();
    return row !== undefined;
  }
}

/** @param {Field} field */
const tableOf = (field) => (field.key.includes(".") || field.key === "force" ? field.key.split(".")[0] : "");

/**
 * @param {string} key
 * @param {string} list
 */
const rowOf = (key, list) => (key.startsWith(`${list}.`) ? parseInt(key.slice(list.length + 1), 10) || 0 : 0);

const mostRows = 200;

/**
 * @param {Values} values
 * @param {string} list
 */
const rowCount = (values, list) => Math.max(0, ...Object.keys(values).map((key) => rowOf(key, list)).filter((row) => row <= mostRows));

/**
 * @param {Values} values
 * @param {string} list
 * @param {number} number
 */
function withoutRow(values, list, number) {
  return Object.fromEntries(Object.entries(values).flatMap(([key, text]) => {
    const row = rowOf(key, list);
    if (row === number) return [];
    return [[row > number ? key.replace(`${list}.${row}`, `${list}.${row - 1}`) : key, text]];
  }));
}
