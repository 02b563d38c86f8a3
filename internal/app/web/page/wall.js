// The wall's values: only one type's dimensions show, and the other's wait until it is chosen again.
/** @import { Binding, Store } from "./store.js" */
/** @import { Values } from "./types.js" */

/** @type {Record<string, string[]>} */
const dimensions = {
  cantilever: ["wall.toe", "wall.heel", "wall.stem_base", "wall.stem_top", "wall.footing_thickness", "wall.stem_unit_weight"],
  gravity: ["wall.base_width", "wall.top_width", "wall.batter"],
};

/** @param {Values} wall */
const isGravity = (wall) => (wall["wall.type"] || (wall["wall.base_width"] ? "gravity" : "")).toLowerCase() === "gravity";

/** @param {Values} wall */
const foreignKeys = (wall) => dimensions[isGravity(wall) ? "cantilever" : "gravity"];

/**
 * @param {Store} store
 * @returns {Binding}
 */
export function bindWall(store) {
  return {
    get: () => store.state.wall,
    hides: (key) => foreignKeys(store.state.wall).includes(key) && !store.state.wall[key],
    set(values, key) {
      const wall = { ...values };
      const parked = { ...store.state.parked };
      if (key === "wall.base_width" && !wall["wall.type"] && isGravity(store.state.wall)) {
        wall["wall.type"] = "gravity"; // else emptying the field would make it a cantilever
      } else if (key === "wall.type" && isGravity(wall) !== isGravity(store.state.wall)) {
        move(foreignKeys(wall), wall, parked);
        move(foreignKeys(store.state.wall), parked, wall);
      }
      store.change({ wall, parked }, key);
    },
  };
}

/**
 * @param {string[]} keys
 * @param {Values} from
 * @param {Values} to
 */
function move(keys, from, to) {
  for (const key of keys.filter((key) => from[key])) {
    to[key] = from[key];
    delete from[key];
  }
}
