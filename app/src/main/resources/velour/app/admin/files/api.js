// Requests to the server. One that finds the sign-in gone waits for a new one, and is then sent again.
import { dialog } from "./dialog.js";
import { el } from "./dom.js";

const root = document.documentElement.dataset;
const UNREACHABLE = "The server cannot be reached. Try again in a moment.";

export const admin = root.admin;
export const token = () => root.token;
export const editUrl = (source) => `${admin}/edit?${new URLSearchParams({ source })}`;

export const get = (path, query = {}) => call("GET", `${path}?${new URLSearchParams(query)}`);
export const post = (path, body = {}) => call("POST", path, body);
export const put = (path, body) => call("PUT", path, body);

/** For what nobody asked for, and which must not interrupt with a dialog. */
export const postQuietly = (path, body) => call("POST", path, body, { quiet: true });

export const upload = (query, file, progress) => call("POST", `upload?${new URLSearchParams(query)}`, file, { progress });

async function call(method, path, body, { quiet, progress } = {}) {
  const url = `${admin}/api/${path}`;
  for (;;) {
    const sent = root.token;
    const { status, answer } = await send(method, url, body, progress);
    if (status < 300 && answer) return answer;
    if (status === 401 && !quiet && (await signedInAgain(answer?.signIn))) continue;
    // After a sign-in in another tab, the token is that of the old one.
    if (status === 403 && (await refreshToken()) && root.token !== sent) continue;
    const message = answer?.message ?? `The server answered ${status}. Try again in a moment.`;
    throw Object.assign(new Error(message), { status, line: answer?.line });
  }
}

// Not fetch, which does not tell the progress of an upload.
function send(method, url, body, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const isFile = body instanceof Blob;
    request.open(method, url);
    request.responseType = "json";
    request.setRequestHeader("Accept", "application/json");
    request.setRequestHeader("X-CSRF-Token", root.token);
    if (body) request.setRequestHeader("Content-Type", isFile ? "application/octet-stream" : "application/json");
    if (progress) request.upload.onprogress = ({ loaded, total }) => progress(loaded / total);
    request.onload = () => resolve({ status: request.status, answer: request.response });
    request.onerror = request.ontimeout = () => reject(new Error(UNREACHABLE));
    request.timeout = isFile ? 0 : 10 * 60_000;
    request.send(isFile || !body ? body : JSON.stringify(body));
  });
}

async function refreshToken() {
  const { status, answer } = await send("GET", `${admin}/session`).catch(() => ({}));
  if (status !== 200) return false;
  root.token = answer.token;
  document.querySelectorAll("input[name=_token]").forEach((input) => (input.value = answer.token));
  return true;
}

let waiting;

function signedInAgain(form) {
  waiting ??= (async () => {
    const { closed, close } = dialog("Your sign-in has ended", [
      el("p", {}, "Nothing is lost. Sign in again in a new tab, and this one carries on where it was."),
    ], [el("a", { class: "admin-button primary", href: form, target: "_blank", autofocus: true }, "Sign in")]);
    const timer = setInterval(async () => (await refreshToken()) && close(true), 1500);
    const again = await closed;
    clearInterval(timer);
    waiting = null;
    return again;
  })();
  return waiting;
}
