/** Gathers the licences of the libraries that the page is made of, which must go with each copy. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./folders.ts";

interface Crate {
  name: string;
  version: string;
  license: string;
  manifest_path: string;
}

interface Package {
  dev?: boolean;
  license: string;
}

const cargo = (...words: string[]) =>
  execFileSync("cargo", [...words, "--locked"], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });

function section(name: string, licence: string, folder: string): string {
  const files = readdirSync(folder).filter((it) => /^licen[cs]e/i.test(it));
  const texts = files.map((it) => readFileSync(join(folder, it), "utf8"));
  return [`==== ${name} (${licence})`, ...texts].join("\n\n");
}

export function licences(): string {
  const lock = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  const packages = Object.entries<Package>(lock.packages).filter(([path, it]) => path && !it.dev);
  const linked = cargo("tree", "--edges=normal", "--prefix=none").split("\n");
  const all: Crate[] = JSON.parse(cargo("metadata", "--format-version=1")).packages;
  const crates = all.filter((it) =>
    linked.some((line) => line.startsWith(`${it.name} v${it.version}`)),
  );
  return [
    ...packages.map(([path, it]) =>
      section(path.replace("node_modules/", ""), it.license, join(ROOT, path)),
    ),
    ...crates.map((it) => section(it.name, it.license, dirname(it.manifest_path))),
  ].join("\n\n");
}
