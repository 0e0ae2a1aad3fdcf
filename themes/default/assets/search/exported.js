// Searches the index that an export has in /_search, fetching only the parts that a query needs. The class
// StaticIndex, which writes it, describes its files. The ranking follows the server's.
import { fold, passage, split } from "./text.js";

const FORMAT = 1;
const TOO_NEW = "The search index is from a newer Velour than this page's script. Try reloading the page.";
const MOST_WORDS = 24;
const MOST_PARTS_FOR_A_BEGINNING = 6;

/** Gives a function that answers as /api/search does. */
export function open(address) {
  const folder = address.replace(/\/?$/, "/");
  const files = new Map();
  let index;

  function load(name, options) {
    if (!files.has(name)) {
      const file = fetch(folder + name, options).then((answer) => (answer.ok ? answer.json() : Promise.reject(answer)));
      file.catch(() => files.delete(name));
      files.set(name, file);
    }
    return files.get(name);
  }

  const part = (kind, number) => load(`${kind}${number}.json?v=${index.version}`);
  const partWith = (starts, key) => Math.max(0, starts.findLastIndex((start) => start <= key));

  /** The entry of a key, and with `longer` those of the keys that start with it. */
  async function entries(key, longer) {
    const first = partWith(index.words, key);
    const count = longer ? Math.min(partWith(index.words, key + "\uffff") - first + 1, MOST_PARTS_FOR_A_BEGINNING) : 1;
    const parts = await Promise.all(Array.from({ length: count }, (_, i) => part("w", first + i)));
    return parts.flat().filter(([other]) => (longer ? other.startsWith(key) : other === key));
  }

  function* pagesOf([, steps]) {
    let page = 0;
    for (const step of steps) yield { page: (page += step >> 7), weight: (step & 127) >> 1, inTitle: step & 1 };
  }

  /** The pages that have a word, a form of it or a continuation. A short word that others follow is finished. */
  async function seek({ term, unspaced }, place, all) {
    const goesOn = !unspaced && (term.length >= 3 || place === all.length - 1);
    let found = await entries(term, goesOn);
    let root = found.find(([key]) => key === term);
    // The browser has no stemmer. For a form that the site lacks, it tries the word with less of its ending, and stems
    // that have one other letter there, as "directori" has for "directory".
    for (let end = term.length - 1; !found.length && end >= Math.max(4, term.length - 3); end--) {
      found = (await entries(term.slice(0, end), true)).filter(([key, , forms]) => key.length <= end + (forms ? 1 : 0)).slice(0, 1);
      root = found[0];
    }
    const forms = root ? [root[0], ...(root[2] ?? [])] : [];
    found.push(...(await Promise.all(forms.map((form) => entries(form)))).flat());
    const pages = new Map();
    for (const entry of new Set(found)) {
      const share = entry[0] === term ? 1 : forms.includes(entry[0]) ? 0.8 : 0.3;
      for (const { page, weight, inTitle } of pagesOf(entry)) {
        const known = pages.get(page) ?? { weight: 0 };
        pages.set(page, { weight: Math.max(known.weight, share * weight), inTitle: known.inTitle || inTitle });
      }
    }
    const rarity = Math.log(1 + index.size / (pages.size + 1)) / 10;
    return { pages, rarity, matches: (word) => word === term || forms.includes(word) || (goesOn && word.startsWith(term)) };
  }

  function withEnough(sought, least) {
    const scores = new Map();
    for (const page of new Set(sought.flatMap(({ pages }) => [...pages.keys()]))) {
      const present = sought.filter(({ pages }) => pages.has(page));
      if (present.length < least) continue;
      const allInTitle = sought.every(({ pages }) => pages.get(page)?.inTitle);
      scores.set(page, present.reduce((sum, { pages, rarity }) => sum + rarity * pages.get(page).weight, allInTitle ? 100 : 0));
    }
    return scores;
  }

  async function rank(name, words) {
    const [titles, unpunctuated, ...sought] = await Promise.all([
      entries("=" + name, true),
      entries("=" + words.map((word) => word.term).join(" ")),
      ...words.map(seek),
    ]);
    let scores = withEnough(sought, sought.length);
    if (!scores.size && !titles.length && sought.length > 2) scores = withEnough(sought, (sought.length >> 1) + 1);
    const add = (page, score) => scores.set(page, (scores.get(page) ?? 0) + score);
    for (const entry of titles) {
      for (const { page, inTitle } of pagesOf(entry)) {
        if (inTitle) add(page, entry[0] === "=" + name ? 10000 : 100 + (40 * (1 + name.length)) / entry[0].length);
      }
    }
    for (const entry of unpunctuated) for (const { page } of pagesOf(entry)) add(page, 1000);
    return { sought, best: [...scores].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([page]) => page) };
  }

  async function result(page, sought) {
    const number = partWith(index.pages, page);
    const [url, title, description, text] = (await part("p", number))[page - index.pages[number]];
    const which = (word) => sought.findIndex(({ matches }) => matches(word));
    const [short, long] = [description, text].map((words) => passage(words, index.plain, which));
    return { url, title, snippet: (description && short.worth >= long.worth ? short : long).html };
  }

  return async (text, limit, signal) => {
    index = await load("index.json", { cache: "no-cache" });
    if (index.format > FORMAT) return { total: 0, results: [], incomplete: true, notice: TOO_NEW };
    const name = fold(text.replace(/[\s\p{Z}]+/gu, " ").trim(), index.plain).slice(0, 200);
    if (!name || !index.size) return { total: 0, results: [] };
    const { sought, best } = await rank(name, split(text, index.plain, true).slice(0, MOST_WORDS));
    signal?.throwIfAborted();
    return { total: best.length, results: await Promise.all(best.slice(0, limit).map((page) => result(page, sought))) };
  };
}
