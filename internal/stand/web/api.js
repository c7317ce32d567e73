import { notify } from "./dom.js";

const lost = "The connection to the accompanist is lost. Check that it is still running; this page will reconnect by itself.";

/** @param {string} method @param {string} path @param {Blob | object} [body] */
export async function send(method, path, body) {
  const response = await fetch(`/api/${path}`, { method, body: body instanceof Blob ? body : JSON.stringify(body) })
    .catch(() => { throw new Error(lost); });
  if (!response.ok) throw new Error((await response.json().catch(() => ({}))).error ?? response.statusText);
  return response;
}

/** @param {string} method @param {string} path @param {Blob | object} [body] @returns {Promise<any>} */
export const call = async (method, path, body) => (await send(method, path, body)).json();

/** @param {string} path @param {File} file @param {number} megabytes */
export function upload(path, file, megabytes) {
  if (file.size > megabytes * 2 ** 20) throw new Error(`${file.name}: it is larger than the limit of ${megabytes} MB; choose a smaller file`);
  return call("POST", `${path}?name=${encodeURIComponent(file.name)}`, file);
}

/** Listens for ever. While the connection is lost, nothing is said to be playing. @param {(news: News) => void} hear @param {() => void} reconnected */
export function watch(hear, reconnected, again = false) {
  const socket = new WebSocket(`ws://${location.host}/api/live`);
  socket.onopen = () => {
    notify("connection");
    if (again) notify("error");
    if (again) reconnected();
  };
  socket.onmessage = (event) => hear(JSON.parse(event.data));
  socket.onclose = () => {
    notify("connection", lost);
    hear({ lost: true, piece: "", title: "", checking: false, route: "", now: null, revision: -1, ended: null });
    setTimeout(watch, 1000, hear, reconnected, true);
  };
}
