export const STYLE = `
:root { color-scheme: light dark; --page: #fafaf7; --card: #fff; --ink: #1d2125; --soft: #59626b; --line: #dcdcd5;
  --old: #fdebea; --new: #e4f5e6; --clash: #ffe0a3; --error: #b3261e; --warning: #8a5300; --note: #1b5fae; }
@media (prefers-color-scheme: dark) {
  :root { --page: #15181b; --card: #1d2126; --ink: #e6e8ea; --soft: #a3adb7; --line: #363c43;
    --old: #43252a; --new: #1e3a28; --clash: #6a4a0c; --error: #ff9a90; --warning: #f2c062; --note: #8bbdff; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem; max-width: 76rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.5rem; }
h2 { margin: 1.6rem 0 .5rem; font-size: 1.1rem; }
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
.list { table-layout: fixed; min-width: 40rem; }
.list td { overflow-wrap: anywhere; white-space: pre-wrap; }
.list th:first-child { width: 30%; }
#changes th:last-child { width: 15%; }
#grid td, #grid thead th { text-align: center; border-left: 1px solid var(--line); }
#grid .clash { background: var(--clash); font-weight: 700; }
.old { background: var(--old); }
.new, .winner { background: var(--new); }
.claim { padding: .1rem .4rem; }
.error { color: var(--error); } .warning { color: var(--warning); } .note { color: var(--note); }
.tools { display: flex; flex-wrap: wrap; gap: .6rem; align-items: center; margin-bottom: .5rem; }
input, select, button { font: inherit; padding: .3rem .6rem; color: inherit; background: var(--card);
  border: 1px solid var(--soft); border-radius: 4px; max-width: 100%; }
input { flex: 1 1 14rem; }
button { margin-top: .5rem; cursor: pointer; }
`;
