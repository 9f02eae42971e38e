// Addresses are relative, so each request carries the token that the page's own address has.

export class Refused extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const UNREACHABLE = "The workbench does not answer. If it was stopped, start it again and open the new address.";

export const address = (route, query = {}) => `api/${route}?${new URLSearchParams(query)}`;

export async function request(method, route, query = {}, body = undefined) {
  const answer = await fetch(address(route, query), { method, body: body && JSON.stringify(body) }).catch(() => {
    throw new Refused(0, UNREACHABLE);
  });
  if (!answer.ok) throw new Refused(answer.status, await answer.text());
  return answer.json();
}

/** Not by fetch, which tells nothing of its progress. */
export function upload(path, file, replace, onProgress) {
  return new Promise((resolve, reject) => {
    const sending = new XMLHttpRequest();
    sending.open("PUT", address("file", replace ? { path, replace } : { path }));
    sending.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    sending.onload = () =>
      sending.status === 200 ? resolve(path) : reject(new Refused(sending.status, sending.responseText));
    sending.onerror = () => reject(new Refused(0, UNREACHABLE));
    sending.send(file);
  });
}

/** The rows of a CSV file of the folder, as objects. */
export async function readTable(path) {
  const { rows, cut } = await request("GET", "table", { path });
  const [header = [], ...body] = rows;
  return { header, cut, rows: body.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]]))) };
}
