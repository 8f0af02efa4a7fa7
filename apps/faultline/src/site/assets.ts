/** Both go inline, so that a page works at any address and makes no request. */

export const style = `
:root{color-scheme:light dark;--page:#fff;--panel:#f5f6f8;--line:#d9dde3;--text:#1b1f24;--soft:#565f6b;--link:#0a58ca;--note:#fff4d6}
@media(prefers-color-scheme:dark){:root{--page:#111418;--panel:#1a1f26;--line:#323a45;--text:#e6e9ee;--soft:#a2acb9;--link:#82b4ff;--note:#3a2f10}}
*{box-sizing:border-box}
[hidden]{display:none!important}
body{max-width:54rem;margin:0 auto;padding:1.5rem 1rem 4rem;background:var(--page);color:var(--text);font:1rem/1.55 system-ui,sans-serif;overflow-wrap:anywhere}
h1{margin:1rem 0 .25rem;font-size:1.85rem;line-height:1.2}
h2{margin:2.25rem 0 .6rem;font-size:1.15rem}
a{color:var(--link)}
code,pre{font:.9em/1.5 ui-monospace,SFMono-Regular,Menlo,Consolas,monospace}
.soft,dt,th{color:var(--soft)}
.code{margin:0 0 1rem;font-size:1.1rem}
.prose{white-space:pre-line}
.note{padding:.6rem .9rem;border-radius:.4rem;background:var(--note)}
.tag{padding:.05rem .45rem;border-radius:1rem;background:var(--note);color:var(--text);font-size:.8rem;white-space:nowrap}
dl{display:flex;flex-wrap:wrap;gap:.75rem 2.25rem;margin:1.25rem 0;padding:.9rem 1rem;border-radius:.5rem;background:var(--panel)}
dt,th{font-size:.85rem;font-weight:400}
dd{margin:0;font-weight:600}
table{width:100%;border-collapse:collapse}
th,td{padding:.45rem .75rem .45rem 0;border-bottom:1px solid var(--line);text-align:left;vertical-align:top}
td{min-width:4.5rem}
td:first-child{min-width:8.5rem}
details{margin:.5rem 0;border:1px solid var(--line);border-radius:.5rem;overflow:hidden}
summary{padding:.55rem .9rem;font-weight:600;cursor:pointer;outline-offset:-2px}
pre{margin:0;padding:.9rem;background:var(--panel);font-size:.85rem;white-space:pre-wrap}
input{width:100%;margin-top:.3rem;padding:.65rem .8rem;border:1px solid var(--soft);border-radius:.5rem;background:var(--page);color:inherit;font:inherit}
.list{margin:0;padding:0;list-style:none}
.list a{display:grid;grid-template-columns:2.5rem minmax(0,1fr) minmax(0,1fr);gap:0 1rem;align-items:baseline;padding:.6rem .4rem;border-bottom:1px solid var(--line);color:inherit;text-decoration:none}
.list a:hover{background:var(--panel)}
.list code{color:var(--link)}
@media(max-width:40rem){.list a{grid-template-columns:2.5rem minmax(0,1fr);gap:0 .5rem}.list a>:last-child{grid-column:2}}
`

/** Filters the index as one types, and keeps the words in the address. */
export const searchScript = `
const input = document.querySelector("input")
const rows = [...document.querySelectorAll("[data-words]")]
const filter = () => {
  const words = input.value.toLowerCase().split(/\\s+/).filter(Boolean)
  for (const row of rows) row.hidden = !words.every((word) => row.dataset.words.includes(word))
  for (const section of document.querySelectorAll("section")) section.hidden = !section.querySelector("li:not([hidden])")
  const shown = rows.filter((row) => !row.hidden).length
  document.querySelector("[role=status]").textContent =
    words.length === 0 ? "" : shown === 0 ? "No error matches." : shown + " of " + rows.length + " errors"
}
input.value = new URLSearchParams(location.search).get("q") ?? ""
input.addEventListener("input", () => {
  filter()
  history.replaceState(null, "", input.value ? "?q=" + encodeURIComponent(input.value) : location.pathname)
})
input.closest("label").hidden = false
filter()
`

/** A server may answer for a folder without adding the slash, which moves every relative link up a level. */
export const linkScript = `
const last = location.pathname.split("/").pop()
if (last !== "" && last !== "index.html")
  for (const link of document.querySelectorAll("a[data-local]")) link.href = "./" + last + "/" + link.getAttribute("href")
`
