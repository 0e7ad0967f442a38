// Buckets that a team already has. Their objects are seen as if they lay under `incoming/`, and are only ever read.
import type { ObjectStore, Stored } from "../store.ts";

export interface SourceBucket {
  readonly bucket: string;
  readonly prefix?: string;
  readonly dataset: string;
}

const folderOf = ({ bucket, dataset }: SourceBucket): string => `incoming/${dataset}/@${bucket}/`;

/** Of several prefixes that a key has, the longest decides. */
function sourceFor(sources: readonly SourceBucket[], bucket: string, key: string): SourceBucket | undefined {
  return sources
    .filter((source) => source.bucket === bucket && key.startsWith(source.prefix ?? ""))
    .sort((a, b) => (b.prefix?.length ?? 0) - (a.prefix?.length ?? 0))[0];
}

/** The key that an object in a source bucket is known by; undefined if no dataset takes it. */
export function incomingKeyOf(sources: readonly SourceBucket[], bucket: string, key: string): string | undefined {
  const source = sourceFor(sources, bucket, key);
  return source && folderOf(source) + key;
}

export function withSources(
  store: ObjectStore,
  sources: readonly SourceBucket[],
  storeOf: (bucket: string) => ObjectStore,
): ObjectStore {
  function placeOf(key: string): [store: ObjectStore, key: string] {
    const source = sources.find((each) => key.startsWith(folderOf(each)));
    return source ? [storeOf(source.bucket), key.slice(folderOf(source).length)] : [store, key];
  }

  async function listed(source: SourceBucket): Promise<Stored[]> {
    const all = await storeOf(source.bucket).list(source.prefix ?? "");
    return all
      .filter(({ key }) => sourceFor(sources, source.bucket, key) === source)
      .map(({ key, etag }) => ({ key: folderOf(source) + key, etag }));
  }

  return {
    ...store,
    async head(key) {
      const [holder, own] = placeOf(key);
      const found = await holder.head(own);
      return found && { ...found, key };
    },
    read(object, start) {
      const [holder, key] = placeOf(object.key);
      return holder.read({ ...object, key }, start);
    },
    async list(prefix) {
      const within = sources.filter((source) => folderOf(source).startsWith(prefix));
      return (await Promise.all([store.list(prefix), ...within.map(listed)])).flat();
    },
  };
}
