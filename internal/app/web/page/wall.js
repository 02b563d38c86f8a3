// The wall's values: only one type's dimensions show, and the other's wait until it is chosen again.
/** @import { Binding, Store } from "./store.js" */
/** @import { Kind, Values } from "./types.js" */

/**
 * @param {Store} store
 * @param {Kind[]} kinds
 * @returns {Binding}
 */
export function bindWall(store, kinds) {
  /** @param {Values} wall */
  const kindOf = (wall) => {
    const name = wall["wall.type"]?.toLowerCase();
    return kinds.find((kind) => (name ? kind.name === name : wall[kind.marker])) ?? kinds[0];
  };
  /** @param {Kind} own */
  const foreignKeys = (own) => kinds.flatMap((kind) => kind.keys).filter((key) => !own.keys.includes(key));
  return {
    get: () => store.state.wall,
    hides: (key) => foreignKeys(kindOf(store.state.wall)).includes(key) && !store.state.wall[key],
    set(values, key) {
      const wall = { ...values };
      const parked = { ...store.state.parked };
      const was = kindOf(store.state.wall);
      if (key === was.marker && !wall["wall.type"]) {
        wall["wall.type"] = was.name; // else emptying the field would change the kind
      } else if (key === "wall.type" && kindOf(wall) !== was) {
        move(foreignKeys(kindOf(wall)), wall, parked);
        move(kindOf(wall).keys, parked, wall);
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
