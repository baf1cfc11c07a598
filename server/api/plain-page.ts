import { Markup, markup, type MarkupValue } from '../model/wording/markup.js';

const STYLE = new Markup(`
:root { color-scheme: light dark; --line: #8884; --tint: #8881; --accent: #3a4fd0 }
@media (prefers-color-scheme: dark) { :root { --accent: #9aa9ff } }
a, summary b { color: var(--accent) }
body { font: 15px/1.55 system-ui, sans-serif; margin: 0; background: Canvas; color: CanvasText }
main { max-width: 64rem; margin: auto; padding: 1.5rem 1rem 4rem }
h1 { font-size: 1.7rem; margin: 0 0 .5rem }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .6rem }
h3 { font-size: .95rem; margin: 1.2rem 0 .3rem }
code, pre { font: .88rem/1.5 ui-monospace, monospace; overflow-wrap: anywhere }
pre { background: var(--tint); border-radius: 6px; padding: .8rem; white-space: pre-wrap }
nav { display: flex; flex-wrap: wrap; gap: .4rem 1.2rem }
.wide { overflow-x: auto; white-space: nowrap }
table { border-collapse: collapse; width: 100% }
th, td { border-top: 1px solid var(--line); padding: .35rem 1rem .35rem 0; text-align: left; vertical-align: top }
details { border: 1px solid var(--line); border-radius: 8px; margin: .4rem 0; padding: 0 .8rem }
details[open] { padding-bottom: .8rem }
details th:last-child { width: 42% }
details table { table-layout: fixed; overflow-wrap: anywhere }
summary { cursor: pointer; padding: .55rem 0 }
summary b { display: inline-block; width: 4.2rem; font-size: .8rem }
summary code { font-weight: 600; margin-right: .8rem }
`);

/** A page with no scripts, for what the API itself shows in a browser. */
export function plainPage(title: string, content: MarkupValue): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="/favicon.svg">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${title}</h1>
${content}
</main></body>
</html>
`.text;
}
