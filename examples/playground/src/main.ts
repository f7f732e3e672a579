/** Starts the page, and fills it from a link or a sample. */

import { byId } from "./dom.ts";
import { isTooLarge } from "./limits.ts";
import { fromFragment, toFragment } from "./link.ts";
import { Playground } from "./playground.ts";
import { SAMPLES } from "./samples.ts";

/** Browsers limit how often a page may change its address. */
const SAVE_DELAY_MS = 500;

const samples = byId("sample", HTMLSelectElement);
const notice = byId("notice", HTMLElement);
let saveTimer: ReturnType<typeof setTimeout> | undefined;

const playground = new Playground(() => {
  // No sample is shown as chosen after an edit, so that choosing it again restores it.
  samples.value = "";
  notice.textContent = "";
  clearTimeout(saveTimer);
  saveTimer = setTimeout(saveInAddress, SAVE_DELAY_MS);
});

/** Lets a reload keep the work. Returns whether that fits into a link. */
async function saveInAddress(): Promise<boolean> {
  const { request } = playground;
  if (isTooLarge(request.grammar) || isTooLarge(request.input)) return false;
  history.replaceState(null, "", await toFragment(request));
  return true;
}

async function copyLink(): Promise<string> {
  if (!(await saveInAddress())) return "This is too large for a link.";
  try {
    await navigator.clipboard.writeText(location.href);
    return "The link is copied.";
  } catch {
    return "Copy the link from the address bar.";
  }
}

function loadSample(name: string): void {
  const sample = SAMPLES.find((it) => it.name === name) ?? SAMPLES[0];
  playground.load({ grammar: sample.grammar, input: sample.input, lexer: 0 });
  samples.value = sample.name;
}

async function loadAddress(): Promise<void> {
  clearTimeout(saveTimer);
  const { hash } = location;
  const linked = hash ? await fromFragment(hash) : null;
  if (linked) playground.load(linked);
  else loadSample(SAMPLES[0].name);
  // Opening the page must not change its address.
  clearTimeout(saveTimer);
  if (hash && !linked) notice.textContent = "This link is damaged or too large. Here is a sample.";
}

samples.append(...SAMPLES.map(({ name }) => new Option(name)));
samples.addEventListener("change", () => loadSample(samples.value));
byId("share", HTMLButtonElement).addEventListener("click", async () => {
  notice.textContent = await copyLink();
});
addEventListener("hashchange", loadAddress);
await loadAddress();
