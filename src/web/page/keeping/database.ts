/**
 * The browser's store, as shelves of text under keys. No key is given a second meaning: a new version
 * has a new key, and takes the place of only those that its writer has seen. So tabs need no lock.
 */

const STORE = "work";
const PATIENCE_MS = 5000;

export type Texts = Map<string, string>;

let connection: Promise<IDBDatabase> | undefined;

function answerTo<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => {
      resolve(request.result);
    };
    request.onerror = (): void => {
      reject(request.error ?? new Error("the browser refuses"));
    };
  });
}

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open("groupwords");
  request.onupgradeneeded = (): void => void request.result.createObjectStore(STORE);
  const silence = new Promise<never>((_, reject) => {
    setTimeout(reject, PATIENCE_MS, new Error("the browser does not answer"));
  });
  const database = await Promise.race([answerTo(request), silence]);
  database.onversionchange = (): void => {
    connection = undefined;
    database.close();
  };
  return database;
}

/** Does all of the work or none of it, and waits until it is stored. */
async function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Result | Promise<Result>,
): Promise<Result> {
  try {
    const transaction = (await (connection ??= connect())).transaction(STORE, mode);
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = (): void => {
        reject(transaction.error ?? new Error("the browser refuses"));
      };
    });
    const attempt = async (): Promise<Result> => {
      try {
        return await work(transaction.objectStore(STORE));
      } catch (error) {
        if (transaction.error === null) transaction.abort();
        throw error;
      }
    };
    return (await Promise.all([ended, attempt()]))[1];
  } catch (error) {
    // The next attempt starts from the beginning, in case the connection is lost.
    connection = undefined;
    throw error;
  }
}

export class Shelf {
  constructor(readonly name: string) {}

  static async all(): Promise<Shelf[]> {
    const keys = await transact("readonly", (store) => answerTo(store.getAllKeys()));
    return [...new Set((keys as string[][]).map(([name = ""]) => name))].map((it) => new Shelf(it));
  }

  /** In the order of their keys. */
  read(): Promise<Texts> {
    return transact("readonly", async (store) => {
      const [keys, texts] = await Promise.all([
        answerTo(store.getAllKeys(this.range())),
        answerTo<unknown[]>(store.getAll(this.range())),
      ]);
      return new Map((keys as string[][]).map(([, key = ""], at) => [key, String(texts[at])]));
    });
  }

  change(added: Texts, removed: Iterable<string> = []): Promise<void> {
    return transact("readwrite", (store) => {
      for (const key of removed) store.delete([this.name, key]);
      for (const [key, text] of added) store.put(text, [this.name, key]);
      // Once this is asked for, closing the page does not stop it.
      store.transaction.commit();
    });
  }

  /** Puts one text in place of two, if both are there with none between. Tells whether it did. */
  join(first: string, second: string, text: string): Promise<boolean> {
    return transact("readwrite", async (store) => {
      const range = IDBKeyRange.bound([this.name, first], [this.name, second]);
      const keys = (await answerTo(store.getAllKeys(range))) as string[][];
      if (keys.map(([, key]) => key).join() !== [first, second].join()) return false;
      store.put(text, [this.name, second]);
      store.delete([this.name, first]);
      return true;
    });
  }

  clear(): Promise<void> {
    return transact("readwrite", (store) => void store.delete(this.range()));
  }

  private range(): IDBKeyRange {
    return IDBKeyRange.bound([this.name, ""], [this.name, "\uffff"]);
  }
}
