// The contents of the files that were dropped on the page. They are too large for localStorage, so IndexedDB keeps them.
// The state holds only their ids, so that undo and each tab have their own files.
/** @import { Dropped, Upload } from "./types.js" */

const keptFor = 30 * 24 * 3600 * 1000; // ms, unless the wall still uses the file

/** @type {Map<string, Blob>} */
const contents = new Map();

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const settled = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function stored() {
  const opening = indexedDB.open("okabe-files");
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  return (await settled(opening)).transaction("files", "readwrite").objectStore("files");
}

/**
 * Copies a file, so that it stays as it was dropped.
 * @param {Dropped} dropped
 * @param {() => void} onUnkept
 * @returns {Promise<Upload>}
 */
export async function shelve({ name, file }, onUnkept) {
  const data = await file.arrayBuffer();
  const id = `${Date.now()} ${Math.random()}`;
  contents.set(id, new Blob([data]));
  await stored().then((files) => settled(files.put(data, id))).catch(onUnkept);
  return { name, size: data.byteLength, id };
}

/**
 * Reads files back after a reload, and throws out old ones.
 * @param {Upload[]} uploads
 * @returns {Promise<Upload[]>} those that are still there
 */
export async function recallFiles(uploads) {
  await stored().then(async (files) => {
    for (const id of (await settled(files.getAllKeys())).map(String)) {
      if (uploads.some((upload) => upload.id === id)) contents.set(id, new Blob([await settled(files.get(id))]));
      else if (parseInt(id, 10) < Date.now() - keptFor) files.delete(id);
    }
  }).catch(() => undefined); // the server then asks for each file again
  return uploads.filter(({ id }) => contents.has(id));
}

/** @param {string} request JSON, which the bytes of its uploads must follow */
export function withUploads(request) {
  /** @type {Upload[]} */
  const uploads = JSON.parse(request).uploads ?? [];
  return uploads.length === 0 ? request : new Blob([request, ...uploads.map(({ id }) => contents.get(id) ?? "")]);
}
