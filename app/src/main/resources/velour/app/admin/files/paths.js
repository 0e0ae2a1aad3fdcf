// Paths in the content folder, and links between them.

export const folderOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/")));

export const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

/** The link from one file to another. */
export function linkFrom(source, target) {
  const from = source.split("/").slice(0, -1);
  const to = target.split("/");
  while (from.length && to.length > 1 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  const path = [...from.map(() => ".."), ...to].join("/");
  return path.replace(/[ "#%&'():<>?[\\\]]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

export const encodePath = (path) => path.split("/").map(encodeURIComponent).join("/");
