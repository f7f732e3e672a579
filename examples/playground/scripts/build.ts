/** Builds the WebAssembly module and the page into `dist`. */

import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { DIST, ROOT } from "./folders.ts";
import { licences } from "./licences.ts";

const TARGET = "wasm32-unknown-unknown";
/** The parser recurses as deeply as the enum nests. */
const STACK_BYTES = 8 << 20;

const targetFolder = join(ROOT, "../../target/playground/build");
execFileSync(
  "cargo",
  [
    ...["rustc", "--locked", "--release", "--target", TARGET, "--target-dir", targetFolder],
    // This builds sooner and is a smaller download.
    ...["--config", 'profile.release.opt-level="s"'],
    ...["--", "-Cstrip=symbols", `-Clink-arg=-zstack-size=${STACK_BYTES}`],
  ],
  { cwd: ROOT, stdio: "inherit" },
);

rmSync(DIST, { recursive: true, force: true });
await build({
  absWorkingDir: ROOT,
  entryPoints: ["src/index.html", "src/style.css", "src/main.ts", "src/workers/*.worker.ts"],
  entryNames: "[name]",
  loader: { ".html": "copy", ".rs": "text", ".txt": "text" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir: DIST,
});
const module = join(targetFolder, TARGET, "release/maxmunch_playground.wasm");
copyFileSync(module, join(DIST, "maxmunch.wasm"));
writeFileSync(join(DIST, "licences.txt"), licences());
