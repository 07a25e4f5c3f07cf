// Talking to gridlua: a stream of packets comes in, and actions go out in order.

/** @import {Action, Arrays} from "./types.js" */

/** @typedef {{name: string, type: keyof Arrays, offset: number, length: number}} Entry */

/**
 * Yields each packet of a response: two lengths, some JSON, and the bytes of its arrays.
 * @template T
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @returns {AsyncGenerator<{data: T, arrays: Arrays}>}
 */
export async function* packets(path, signal) {
  const response = await checked(fetch(path, { signal }));
  const reader = /** @type {ReadableStream<Uint8Array>} */ (response.body).getReader();
  /** @type {Uint8Array} */
  let rest = new Uint8Array();
  /** @param {number} length */
  async function take(length) {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      if (rest.length === 0) {
        const { value } = await reader.read();
        if (!value) throw new Error("gridlua has stopped");
        rest = value;
      }
      const some = rest.subarray(0, length - filled);
      bytes.set(some, filled);
      filled += some.length;
      rest = rest.subarray(some.length);
    }
    return bytes.buffer;
  }
  for (;;) {
    const lengths = new DataView(await take(8));
    /** @type {{data: T, arrays: Entry[]}} */
    const head = JSON.parse(new TextDecoder().decode(await take(lengths.getUint32(0, true))));
    const body = await take(lengths.getUint32(4, true));
    /** @type {Arrays} */
    const arrays = { int32: {}, float32: {}, float64: {} };
    for (const { name, type, offset, length } of head.arrays) {
      arrays[type][name] = new { int32: Int32Array, float32: Float32Array, float64: Float64Array }[type](body, offset, length);
    }
    yield { data: head.data, arrays };
  }
}

/**
 * Returns the one packet that answers a question.
 * @template T
 * @param {string} path
 * @param {Record<string, string>} query
 * @returns {Promise<{data: T, arrays: Arrays}>}
 */
export async function ask(path, query) {
  return (await packets(`${path}?${new URLSearchParams(query)}`).next()).value;
}

/** @param {Promise<Response>} request */
async function checked(request) {
  const response = await request.catch(() => { throw new Error("gridlua does not answer"); });
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

/** @type {Promise<Response | void>} */
let last = Promise.resolve();

/** Posts after all earlier posts, since strokes must not overtake each other. @param {string} path @param {Action | FormData} body */
export function post(path, body) {
  const sent = last.then(() => checked(fetch(path, { method: "POST", body: body instanceof FormData ? body : JSON.stringify(body) })));
  last = sent.catch(() => {});
  return sent;
}
