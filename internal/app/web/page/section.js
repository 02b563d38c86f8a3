// The wall's section, with a handle for each dimension and the kh slider. They outlive each drawing, so a drag goes on.
import { el, setAttributes, svg } from "./dom.js";
/** @import { Binding } from "./store.js" */
/** @import { Field, Handle, WallStatus } from "./types.js" */

const khKey = "earthquake.kh";

export class Section {
  #drawing = el("div");
  #overlay = svg("svg", { class: "handles" });
  #slider = el("input", { id: "kh-slider", type: "range", min: "0", max: "0.6", step: "0.005" });
  #readout = el("output", { for: "kh-slider", "aria-hidden": "true" });
  /** @type {Map<string, {element: SVGGElement, handle: Handle}>} */
  #handles = new Map();

  /**
   * @param {Field[]} fields
   * @param {Binding} wall
   */
  constructor(fields, wall) {
    this.fields = fields;
    this.wall = wall;
    this.element = el("section", { class: "card section", hidden: "" },
      el("h2", {}, "Section", el("small", {}, "Drag a handle, or use the arrow keys on it")),
      el("div", { class: "sheet" }, this.#drawing, this.#overlay),
      el("div", { class: "slider" }, el("label", { for: "kh-slider" }, "kh"), this.#slider, this.#readout));
    this.#slider.addEventListener("input", () => this.#set(khKey, this.#slider.value));
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  #set(key, text) {
    if (this.wall.get()[key] !== text) this.wall.set({ ...this.wall.get(), [key]: text }, key);
  }

  /** @param {WallStatus} status */
  show(status) {
    this.element.hidden = false;
    this.#drawing.innerHTML = status.section;
    this.#overlay.setAttribute("viewBox", this.#drawing.firstElementChild?.getAttribute("viewBox") ?? "");
    for (const [key, { element }] of this.#handles) {
      if (status.handles.some((handle) => handle.key === key)) continue;
      element.remove();
      this.#handles.delete(key);
    }
    status.handles.forEach((handle) => this.#place(handle));
    this.#readout.value = status.kh.toFixed(3);
    if (this.wall.get()[khKey] === this.#slider.value) return; // the slider is ahead of this answer
    this.#slider.max = String(Math.max(0.6, Math.ceil(status.kh * 10) / 10));
    this.#slider.value = String(status.kh);
  }

  /** @param {Handle} handle */
  #place(handle) {
    const field = this.fields.find((field) => field.key === handle.key);
    const element = this.#handles.get(handle.key)?.element ?? this.#create(handle, field?.label ?? handle.key);
    this.#handles.set(handle.key, { element, handle });
    const value = tidy(handle.value);
    setAttributes(element, {
      transform: `translate(${handle.at})`, "aria-valuenow": value, "aria-valuetext": `${value} ${field?.unit}`,
      "aria-valuemin": tidy(handle.min), "aria-valuemax": tidy(handle.max),
    });
  }

  /**
   * @param {Handle} first
   * @param {string} label
   */
  #create({ key, growth }, label) {
    const upright = growth[0] === 0;
    const element = svg("g", {
      role: "slider", tabindex: 0, "aria-label": label, "aria-orientation": upright ? "vertical" : "horizontal", "data-key": key,
    });
    const title = svg("title");
    title.textContent = label;
    element.append(title, svg("circle", { class: "reach", r: 11 }), svg("circle", { r: 4.6 }),
      svg("path", { d: "M-3.4 0l2.4-2v4zM3.4 0l-2.4-2v4z", transform: `rotate(${upright ? 90 : 0})` }));
    element.addEventListener("pointerdown", (event) => this.#drag(event, key));
    element.addEventListener("keydown", (event) => this.#nudge(event, key));
    this.#overlay.append(element);
    return element;
  }

  /**
   * The scale is that at the start, since the drawing refits itself as the wall grows.
   * @param {PointerEvent} start
   * @param {string} key
   */
  #drag(start, key) {
    const held = this.#handles.get(key);
    if (!held || start.button !== 0) return;
    const { element, handle } = held;
    const [x, y] = handle.growth.map((length) => length * (this.#overlay.getScreenCTM()?.a ?? 1));
    const dragging = new AbortController();
    element.setPointerCapture(start.pointerId);
    element.addEventListener("lostpointercapture", () => dragging.abort(), { signal: dragging.signal });
    element.addEventListener("pointermove", (event) => {
      const moved = ((event.clientX - start.clientX) * x + (event.clientY - start.clientY) * y) / (x * x + y * y);
      this.#moveTo(handle, handle.value + moved);
    }, { signal: dragging.signal });
  }

  /**
   * @param {KeyboardEvent} event
   * @param {string} key
   */
  #nudge(event, key) {
    const handle = this.#handles.get(key)?.handle;
    const way = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
    if (!handle || !way) return;
    event.preventDefault();
    this.#moveTo(handle, (Number(this.wall.get()[key]) || handle.value) + way * handle.step);
  }

  /**
   * @param {Handle} handle
   * @param {number} value
   */
  #moveTo({ key, step, min, max }, value) {
    const steps = Math.min(Math.max(Math.round(value / step), Math.ceil(min / step - 1e-6)), Math.floor(max / step + 1e-6));
    this.#set(key, String(tidy(steps * step)));
  }
}

/** @param {number} value */
const tidy = (value) => Number(value.toFixed(4));
