// The files that an audit covers.
import { dirname, join } from "node:path";
import { entriesOf, fs, listFiles, type Entries } from "../project/fs.js";
import { isInside } from "../project/paths.js";
import { ignoringAt, ignoringIn, type Ignoring } from "./ignored.js";

export interface Listing {
  /** Each file's real path, by which Node and the globs know it, with the path that it was found at. */
  files: Map<string, string>;
  unreadable: Map<string, Error>;
}

/** `root` is a real path. */
export function listingOf(root: string): Listing {
  const listing: Listing = { files: new Map(), unreadable: new Map() };
  const ignoring = new Map<string, Ignoring>();
  const followed = new Set<string>();

  /** A link is followed only if it leads out of the root, not to a folder above, and for the first time. */
  function isNew(path: string, real: string): boolean {
    if (real === path) return true;
    if (isInside(root, real) || isInside(real, root) || followed.has(real)) return false;
    followed.add(real);
    return true;
  }

  function list(folder: string): Entries {
    const ignored =
      folder === root ? ignoringAt(root) : ignoringIn(folder, ignoring.get(dirname(folder))!);
    ignoring.set(folder, ignored);
    const { files, directories } = entriesOf(folder);
    const isKept = (name: string, isFolder: boolean): boolean => {
      const path = join(folder, name);
      const real = fs.realpathSync.native(path);
      // To git a link is a file, wherever it leads.
      if (ignored.has(path, isFolder) || (real !== path && ignored.has(path, false))) return false;
      if (!isNew(path, real)) return false;
      if (!isFolder) listing.files.set(real, path);
      return true;
    };
    return {
      files: files.filter((name) => isKept(name, false)),
      directories: directories.filter((name) => isKept(name, true)),
    };
  }

  listFiles(root, (folder) => {
    try {
      return list(folder);
    } catch (error) {
      listing.unreadable.set(folder, error as Error);
      return { files: [], directories: [] };
    }
  });
  return listing;
}
