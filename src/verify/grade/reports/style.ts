import { markup } from "./markup.js";

/** The HTML report's style sheet. A verdict is always named, so nothing depends on colour alone. */
export const STYLE = markup`
:root {
  color-scheme: light dark;
  --text: #1c2128; --quiet: #59636e; --page: #fff; --panel: #f5f6f8; --rule: #d5dae0; --link: #0a58ca; --blamed: #ffe0dd;
  --passed: #1a7f37; --failed: #c4232e; --inconclusive: #8a5a00; --error: #59636e;
}
@media (prefers-color-scheme: dark) {
  :root {
    --text: #e6edf3; --quiet: #9da7b1; --page: #11151a; --panel: #1b2129; --rule: #39414b; --link: #6cb2ff; --blamed: #5a2226;
    --passed: #4fc667; --failed: #ff8078; --inconclusive: #e0b040; --error: #9da7b1;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 68rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere;
  font: 1rem/1.45 system-ui, sans-serif; color: var(--text); background: var(--page);
}
h1 { margin: 0.5rem 0; font-size: 1.6rem; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.2rem; }
p { margin: 0.4rem 0; }
a { color: var(--link); }
code, pre { font: 0.875rem/1.5 ui-monospace, monospace; }
.quiet, .warning { color: var(--quiet); font-size: 0.9rem; }
.passed { --verdict: var(--passed); }
.failed { --verdict: var(--failed); }
.inconclusive { --verdict: var(--inconclusive); }
.error { --verdict: var(--error); }
.verdict { color: var(--verdict); font-weight: 600; }

.counts { display: grid; grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr)); gap: 0.5rem; margin: 1rem 0 0.5rem; }
.counts div { padding: 0.5rem 0.75rem; border-radius: 6px; background: var(--panel); font-size: 0.9rem; }
.counts b { display: block; font-size: 1.5rem; color: var(--verdict); }
.bar { display: flex; gap: 2px; height: 0.6rem; }
.bar span { background: var(--verdict); border-radius: 3px; }

.mistakes { padding: 0; list-style: none; }
.mistakes li { display: grid; grid-template-columns: 3rem 1fr; padding: 0.5rem 0; border-top: 1px solid var(--rule); }
.mistakes a { margin-right: 0.5rem; font-size: 0.9rem; }

details { border-top: 1px solid var(--rule); }
summary { display: grid; grid-template-columns: 1rem 15rem 6.5rem 4.5rem 1fr; gap: 0 0.5rem; padding: 0.5rem 0; cursor: pointer; }
summary::before { content: "▸"; color: var(--quiet); }
details[open] > summary::before { content: "▾"; }
summary:hover { background: var(--panel); }
.program { padding-bottom: 1rem; scroll-margin-top: 8rem; }
pre { margin: 0.5rem 0; padding: 0.5rem 0; overflow-x: auto; border-radius: 6px; background: var(--panel); }
pre code { display: block; width: max-content; min-width: 100%; }
pre span, pre mark { display: inline-block; min-width: 100%; padding-right: 1rem; color: inherit; }
pre mark { background: var(--blamed); box-shadow: inset 4px 0 var(--failed); font-weight: 600; }
pre [data-line]::before {
  content: attr(data-line); display: inline-block; min-width: 3rem; padding-right: 1rem; text-align: right; color: var(--quiet);
}
@media (max-width: 48rem) {
  summary { grid-template-columns: 1rem 1fr auto auto; }
  summary .reason { grid-column: 2 / -1; color: var(--quiet); font-size: 0.9rem; }
}
`;
