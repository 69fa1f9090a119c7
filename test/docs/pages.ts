// Reads the manual's pages, in the checkout or in an installed package.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const FENCED = /^ *```([\w ]*)\n(.*?)^ *```$/gms;

export const proseOf = (page: string) => readFileSync(page, 'utf8').replace(FENCED, '');

function anchorsOf(page: string) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)];
  return headings.map(([, words]) =>
    words
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The links and pictures of a page that lead to no file, or to no heading in it. */
export function brokenLinksOf(page: string) {
  const prose = proseOf(page).replace(/`[^`]*`/g, '');
  const links = [...prose.matchAll(/(?:\]\(|src=")([^)"\s]+)/g)].map(([, link]) => link);
  const isBroken = (link: string) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), decodeURI(path)) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  return links.filter((link) => !/^\w+:/.test(link) && isBroken(link));
}
