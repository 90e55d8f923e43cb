// Lists in IndexedDB, for what is too large to share local storage's 5 MB with the autosave. The
// database is "tweend", and each shelf is one of its object stores.

const DATABASE = 'tweend';
const VERSION = 1;
const STORES = /** @type {const} */ (['earlier', 'files']);

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** A browser that never answers must not leave work waiting to be kept. */
const OPENING_MS = 5000;

/** @returns {Promise<IDBDatabase>} */
const connect = () =>
  new Promise((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, VERSION);
    opening.onupgradeneeded = () => {
      for (const name of STORES) opening.result.createObjectStore(name, { keyPath: 'key' });
    };
    opening.onsuccess = () => {
      // An open connection would keep a later release, in another tab, from upgrading.
      opening.result.onversionchange = () => opening.result.close();
      resolve(opening.result);
    };
    opening.onerror = () => reject(opening.error);
    setTimeout(() => reject(new Error('IndexedDB does not answer.')), OPENING_MS);
  });

/** A failure is not remembered, so the next use tries again. */
function reconnect() {
  const attempt = connect();
  attempt.catch(() => {
    if (database === attempt) database = undefined;
  });
  return (database = attempt);
}

/**
 * Connects afresh if the browser has closed the connection, as when site data is cleared.
 * @param {string} store @param {IDBTransactionMode} mode
 */
async function begin(store, mode) {
  const connection = await (database ?? reconnect());
  try {
    return connection.transaction(store, mode);
  } catch {
    return (await reconnect()).transaction(store, mode);
  }
}

/**
 * Each method rejects if the browser refuses, as it may in a private window.
 * @template {{key: string, time: number, view?: string}} Entry
 */
export class Shelf {
  #name;
  #capacity;

  /** @param {typeof STORES[number]} name @param {number} capacity for each view */
  constructor(name, capacity) {
    this.#name = name;
    this.#capacity = capacity;
  }

  /**
   * @param {IDBTransactionMode} mode @param {(store: IDBObjectStore) => IDBRequest} act
   * @returns {Promise<any>} the request's result, once it is committed
   */
  async #transact(mode, act) {
    const transaction = await begin(this.#name, mode);
    const request = act(transaction.objectStore(this.#name));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }

  /** @param {string} key @returns {Promise<Entry | undefined>} */
  get(key) {
    return this.#transact('readonly', (store) => store.get(key));
  }

  /** Newest first. @param {string} [view] */
  async list(view) {
    /** @type {Entry[]} */
    const all = await this.#transact('readonly', (store) => store.getAll());
    return all.filter((entry) => entry.view === view).sort((a, b) => b.time - a.time);
  }

  /** The oldest make room for it. @param {Entry} entry */
  async put(entry) {
    await this.#transact('readwrite', (store) => store.put(entry));
    for (const { key } of (await this.list(entry.view)).slice(this.#capacity)) {
      await this.remove(key);
    }
  }

  /** @param {string} key */
  remove(key) {
    return this.#transact('readwrite', (store) => store.delete(key));
  }
}
