export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1c2128; --quiet: #59636e; --rule: #dde1e6; --link: #0b62c4;
  --green: #17753a; --red: #c4232f; --amber: #8f5f00; --teal: #0a7085; --violet: #7446cc; --grey: #69727d;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #181d24; --ink: #e3e8ee; --quiet: #9aa5b1; --rule: #2e3640; --link: #6cb2ff;
    --green: #4cc26b; --red: #ff7b76; --amber: #e0ad3a; --teal: #4cc3d9; --violet: #b796fa; --grey: #8d97a3;
  }
}
.pass, .reproduced { --tone: var(--green); }
.fail, .error { --tone: var(--red); }
.inconclusive, .differs { --tone: var(--amber); }
.consistent { --tone: var(--teal); }
.corrected { --tone: var(--violet); }
.skipped, .open { --tone: var(--grey); }
.toned { color: var(--tone); }

* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 4rem; }
body {
  max-width: 76rem; margin: 0 auto; padding: 1.5rem 1.5rem 4rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, "Segoe UI", "Open Sans", sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0 0 1rem; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 1.75rem 0 .5rem; font-size: 1.25rem; }
h3 { margin: 0; font-size: 1rem; }
b, h1, h2, h3, th { font-weight: 600; }
p { margin: .5rem 0; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
code { font: .85rem ui-monospace, Menlo, Consolas, monospace; }
figure { margin: 0; }
.quiet, figcaption, caption, dt, .parameters, .score { color: var(--quiet); font-size: .85rem; }
.brand { margin: 0; color: var(--quiet); font-size: .8rem; font-weight: 600; letter-spacing: .12em; text-transform: uppercase; }

.totals, .tiles { display: grid; gap: .75rem; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); }
.totals > div, .benchmark, .group, section > .check { background: var(--card); border: 1px solid var(--rule); border-radius: 8px; }
.totals > div, .benchmark { padding: .75rem 1rem; }
.totals p { margin: 0; line-height: 1.9; }
.bar { display: block; width: 100%; height: 8px; margin: .4rem 0; border-radius: 4px; }
.bar rect { fill: var(--tone); }
dl { display: flex; flex-wrap: wrap; gap: .4rem 1.5rem; margin: 1rem 0 .5rem; font-size: .85rem; }
dd { margin: 0; }

nav {
  position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: .4rem 1.25rem; align-items: center;
  padding: .6rem 0; background: var(--page); border-bottom: 1px solid var(--rule);
}
#found:empty { display: none; }
#tools { display: flex; gap: .5rem; align-items: center; margin-left: auto; white-space: nowrap; }
#search, #filter {
  min-width: 0; padding: .3rem .6rem; font: inherit; color: inherit;
  background: var(--card); border: 1px solid var(--rule); border-radius: 6px;
}

.badge, .tag {
  display: inline-block; padding: .05rem .55rem; border: 1px solid transparent; border-radius: 1rem;
  font: inherit; font-size: .78rem; font-weight: 600; line-height: 1.5; white-space: nowrap; text-align: center;
}
.badge { color: var(--tone); background: color-mix(in srgb, var(--tone) 12%, transparent); }
.tag { color: var(--quiet); border-color: var(--quiet); font-weight: 400; }
button.badge:enabled { cursor: pointer; }
.badge[aria-pressed=true] { color: var(--card); background: var(--tone); }

summary { display: flex; gap: .6rem; align-items: baseline; padding: .5rem 1rem; cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary::before {
  content: ""; flex: none; border: 4px solid transparent; border-left: 6px solid var(--quiet); border-right: 0;
}
[open] > summary::before { transform: rotate(90deg); }
summary:hover, :target > summary { background: color-mix(in srgb, var(--link) 7%, transparent); }
summary > .badge { flex: none; }
.claim > summary > .badge { width: 6rem; }
.group, section > .check { margin: .6rem 0; }
section > .check { border-left: 4px solid var(--tone); }
.group > summary { align-items: center; }
.group > summary > [data-name] { flex: 1; }
.group > :not(summary), .case + .case { border-top: 1px solid var(--rule); }
.score { flex: 0 0 20rem; font-size: .78rem; }
.score .bar { height: 6px; margin: .2rem 0; }
.body, .erratum { padding: .1rem 1rem .4rem 2rem; }
.message { white-space: pre-wrap; }
.diagnosis { max-height: 24rem; margin-top: 0; overflow: auto; }
.case { padding-bottom: .1rem; }
.case > summary { padding: .35rem 0; font-size: .85rem; }
.case .message { display: block; color: var(--quiet); }
.note { padding: .4rem .75rem; background: var(--card); border-left: 4px solid var(--amber); }
.runs { margin: .4rem 0; padding: 0; list-style: none; font-size: .85rem; }
.support { margin: .6rem 0; font-size: .9rem; }
.support ul { margin: .25rem 0; padding-left: 1.25rem; }
.rerun { margin: .6rem 0; padding: .5rem .75rem; background: var(--page); border-radius: 6px; white-space: pre-wrap; }
.rerun::before { content: "$ "; color: var(--quiet); }
.rerun code { user-select: all; }

.evidence { display: flex; flex-wrap: wrap; gap: .5rem 2rem; align-items: flex-start; }
.evidence > div { flex: 1 1 26rem; min-width: 0; }
.gallery { display: grid; gap: 0 1.5rem; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); }
.gallery > .case { border-top: 1px solid var(--rule); }
.chart { max-width: 33rem; }
.chart > svg { display: block; width: 100%; }
.chart ul { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: .25rem 0; padding: 0; list-style: none; color: var(--ink); }
.chart li svg { margin-right: .4rem; }
.hollow { fill: var(--card); }
.scroll { margin: .4rem 0; overflow-x: auto; }
table { border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
caption { caption-side: bottom; padding-top: .3rem; text-align: left; }
th, td { padding: .2rem .7rem; text-align: right; }
td { white-space: nowrap; }
thead, tbody { border-bottom: 1px solid var(--rule); }
.pair { text-align: center; }
.judged { background: color-mix(in srgb, var(--link) 7%, transparent); }
.ours { color: var(--green); }
.miss { color: var(--red); font-weight: 600; background: color-mix(in srgb, var(--red) 12%, transparent); }

.row { display: grid; gap: .75rem; grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr)); }
.row figure { max-width: 32rem; }
img { display: block; width: 100%; border: 1px solid var(--rule); border-radius: 4px; }
.stack { --split: 50%; position: relative; overflow: hidden; }
.stack img + img { position: absolute; top: 0; clip-path: inset(0 calc(100% - var(--split)) 0 0); }
.stack::after { content: ""; position: absolute; top: 0; bottom: 0; left: var(--split); border-left: 1px solid #e0245e; }
.slider input { display: block; width: 100%; margin: .4rem 0 0; }

@media (max-width: 44rem) {
  html { scroll-padding-top: 0; }
  body { padding: 1rem .6rem 3rem; }
  h1 { font-size: 1.5rem; }
  nav { position: static; column-gap: .9rem; }
  #filter { flex: none; }
  #tools, #search { width: 100%; }
  summary { padding: .5rem .6rem; }
  .group > summary, .claim > summary { flex-wrap: wrap; }
  .score { flex-basis: 100%; }
  .body, .erratum { padding: .1rem .6rem .4rem; }
  th, td { padding: .2rem .4rem; }
}
@media print { nav, .slider { display: none; } }
`;
