export const STYLE = `
:root { color-scheme: light dark; --page: #f6f5f0; --card: #fff; --ink: #1d2125; --soft: #565e66; --line: #dcdcd5;
  --old: #fdebea; --new: #e4f5e6; --clash: #ffe9bd; --error: #b3261e; --warning: #7d4b00; --note: #1b5fae;
  --accent: #245c42; --on-accent: #fff; }
@media (prefers-color-scheme: dark) {
  :root { --page: #15181b; --card: #1e2227; --ink: #e6e8ea; --soft: #aeb7c0; --line: #3a4148;
    --old: #43252a; --new: #1e3a28; --clash: #4d3808; --error: #ff9a90; --warning: #f2c062; --note: #8bbdff;
    --accent: #8fd3a6; --on-accent: #10231a; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 1rem 1.5rem 2rem; max-width: 80rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.4rem; }
h2 { margin: 1.2rem 0 .45rem; font-size: 1.05rem; }
p { margin: .3rem 0; }
small, .soft, thead th { color: var(--soft); }
small { display: block; }
.pair { display: flex; flex-wrap: wrap; gap: 0 2rem; }
.pair > section { flex: 1 1 auto; min-width: 0; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; background: var(--card); border: 1px solid var(--line); }
th, td { padding: .35rem .6rem; border-top: 1px solid var(--line); text-align: left; vertical-align: top;
  unicode-bidi: isolate; }
thead th { font-size: .85rem; font-weight: 600; }
.list { table-layout: fixed; }
.list td { overflow-wrap: anywhere; white-space: pre-wrap; }
.list th:first-child { width: 30%; }
#changes th:last-child { width: 15%; }
#conflicts th:nth-child(2) { width: 16%; }
#grid td, #grid thead th { text-align: center; border-left: 1px solid var(--line); }
#grid .clash { background: var(--clash); font-weight: 700; }
.old { background: var(--old); }
.new { background: var(--new); }
.claims { display: flex; flex-wrap: wrap; gap: .4rem; }
.claim { flex: 1 1 7rem; min-width: 0; padding: .25rem .5rem; border: 1px solid var(--line); border-radius: 6px;
  text-align: left; white-space: pre-wrap; overflow-wrap: anywhere; }
.claim.winner { background: var(--new); border-color: var(--accent); }
.error { color: var(--error); } .warning { color: var(--warning); } .note { color: var(--note); }
.tools { display: flex; flex-wrap: wrap; gap: .5rem; align-items: center; margin-bottom: .5rem; }
input, select, button { font: inherit; color: inherit; max-width: 100%; accent-color: var(--accent); }
input[type=search], input[type=text], select, button { padding: .3rem .65rem; background: var(--card);
  border: 1px solid var(--soft); border-radius: 6px; }
input[type=search] { flex: 1 1 10rem; }
button { cursor: pointer; }
button:hover:enabled { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
button:disabled { cursor: default; opacity: .45; }
:focus-visible { outline: 2px solid var(--note); outline-offset: 2px; }
[data-more] { margin-top: .5rem; }
`;
