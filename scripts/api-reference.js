// Writes the API reference to dist/reference, from the doc comments. A broken link fails it.
import { join } from "node:path";
import { Application, ReflectionKind } from "typedoc";
import { publicEntries, root } from "./public-entries.js";

const app = await Application.bootstrap({
  name: "subcover",
  entryPoints: publicEntries.map(({ source }) => source),
  tsconfig: join(root, "scripts/tsconfig.reference.json"),
  displayBasePath: root,
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  skipErrorChecking: true,
  validation: { notExported: false },
});

const project = await app.convert();
if (project === undefined) process.exit(1);

// typedoc names a module after its file. Users know it by what they import.
for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
  const files = [`${module.name}.ts`, `${module.name}/index.ts`].map((path) => join(root, path));
  module.name = publicEntries.find(({ source }) => files.includes(source)).specifier;
}

app.validate(project);
await app.generateDocs(project, join(root, "dist/reference"));
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
