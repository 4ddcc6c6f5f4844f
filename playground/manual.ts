// Turns the README and `docs/` into pages beside the playground, so that the manual needs no other site.

import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import type { Plugin } from "vite";

const HEAD = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
body { max-width: 58rem; margin: auto; padding: 1rem; }
pre { padding: 0.7rem; background: #8882; line-height: 1.25; }
pre, table { display: block; overflow: auto; border-collapse: collapse; }
td, th { border: 1px solid #8886; padding: 0.3rem 0.6rem; text-align: left; }
img { max-width: 100%; }
</style>`;

const markdown = new Marked({
  renderer: {
    heading({ tokens, text, depth }) {
      const id = text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link(link) {
      const isPage = /\.md(#|$)/.test(link.href);
      if (isPage) link.href = link.href.replace(/\.md(?=#|$)/, ".html");
      // The source code is not published with the pages, so a link to it is left as text.
      return isPage || /^(https:|#)/.test(link.href) ? false : this.parser.parseInline(link.tokens);
    },
  },
});

function page(path: string, text: string): string {
  const title = (/^# (.*)/m.exec(text)?.[1] ?? "").replace(/[`<&]/g, "");
  const top = path.includes("/") ? "../" : "./";
  const links = `<a href="${top}README.html">Contents</a> · <a href="${top}../">Playground</a>`;
  return `${HEAD}<title>${title} - the microc manual</title><nav>${links}</nav>${markdown.parse(text, { async: false })}`;
}

export const manual: Plugin = {
  name: "manual",
  generateBundle() {
    for (const path of ["README.md", ...readdirSync("../docs").map((name) => `docs/${name}`)]) {
      const bytes = readFileSync(`../${path}`);
      const source = path.endsWith(".md") ? page(path, bytes.toString()) : bytes;
      this.emitFile({ type: "asset", fileName: `manual/${path.replace(/\.md$/, ".html")}`, source });
    }
  },
};
