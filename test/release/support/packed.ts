// The packed packages, and projects that install them.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { inject } from "vitest";
import { shell } from "./shell";

const work = inject("work");
export const clone = join(work, "clone");

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
export const emptyFolder = () => mkdtempSync(join(work, "user-"));

function packed(path) {
  const manifest = readJson(clone, path, "package.json");
  const { name, version, exports = {} } = manifest;
  const tarball = join(clone, "tarballs", `${name.slice(1).replace("/", "-")}-${version}.tgz`);
  const entries = Object.keys(exports)
    .filter((subpath) => exports[subpath].import)
    .map((subpath) => posix.join(name, subpath));
  return { name, path, manifest, tarball, entries };
}

export const libraries = readdirSync(join(clone, "packages")).map((name) =>
  packed(`packages/${name}`),
);
export const cli = packed("apps/cli");
export const packages = [...libraries, cli];

const named = (name) => packages.find((candidate) => candidate.name === name);

/** The tarballs of a package and of the siblings that it declares, directly or not. */
function tarballsFor(name) {
  const { tarball, manifest } = named(name);
  return [
    tarball,
    ...Object.keys(manifest.dependencies ?? {})
      .filter(named)
      .flatMap(tarballsFor),
  ];
}

/** Adds packages to a project, with only what they declare, and runs no install script. */
export async function install(project, names, run = shell) {
  const tarballs = [...new Set(names.flatMap(tarballsFor))].map((path) => JSON.stringify(path));
  await run(`npm install --ignore-scripts ${tarballs.join(" ")}`, project);
}

export function emptyProject() {
  const project = emptyFolder();
  writeFileSync(join(project, "package.json"), '{ "private": true }\n');
  return project;
}

export async function projectWith(names) {
  const project = emptyProject();
  await install(project, names);
  return project;
}
