// Writes dist/: one bundle for each function, the playground, the CLI, and the library with its type declarations.
// Files that have not changed are left alone, so a build never disturbs a stack or a test that is running.
import { execFileSync, spawnSync } from "node:child_process";
import { hash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse, resolve } from "node:path";
import { type BuildOptions, build, buildSync, type Plugin } from "esbuild";
import { messagesOf, readSettings } from "./stack/settings.ts";

// The source imports the compiled kernels, so they come first.
await import("./kernels.ts");
const { openApiDocument } = await import("../src/operations/openapi.ts");

process.chdir(join(import.meta.dirname, ".."));
const { version, dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as {
  version: string;
  dependencies: object;
};
const outputs = new Map<string, Uint8Array>();

/** Packages written as CommonJS ask for Node's modules with `require`, which an ES module does not have. */
const REQUIRE = 'const require = (id) => process.getBuiltinModule("module").createRequire(import.meta.url)(id);';

/** Names are kept, so that a stack trace can be read. */
const SMALL = { minifyWhitespace: true, minifySyntax: true };

/** A third less to parse. The map gives the names back, and short lines keep it true after `inAscii`. */
const SMALLEST = { minify: true, sourcemap: "linked", sourcesContent: false, lineLimit: 200 } as const;

/**
 * Few requests need these packages, and parsing them would double a cold start. Each is replaced by the little that the
 * source uses of it, which loads the package on first use.
 */
const ON_DEMAND = {
  re2js: "export const RE2JS = { compile: (pattern) => load().RE2JS.compile(pattern) };",
  saxes: "export function SaxesParser(options) { return new (load().SaxesParser)(options); }",
  jsep: "export default (source) => load()(source);",
};

/** Commander asks for these at its start. We have no subcommand to spawn, and the module `process` loads all its streams. */
const quickCommander: Plugin = {
  name: "quick-commander",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:(?:child_)?process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "commander" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "commander" }, ({ path }) => ({
      contents: `module.exports = ${path === "node:process" ? "process" : "{}"};`,
    }));
  },
};

type OnDemand = keyof typeof ON_DEMAND;

function onDemand(names: readonly OnDemand[], specifierOf: (name: string) => string): Plugin {
  return {
    name: "on-demand",
    setup(plugin) {
      plugin.onResolve({ filter: /./, namespace: "on-demand" }, ({ path }) => ({ path, external: true }));
      plugin.onResolve({ filter: new RegExp(`^(?:${names.join("|")})$`) }, ({ path }) => ({
        path,
        namespace: "on-demand",
      }));
      plugin.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
        contents: `const load = () => require(${JSON.stringify(specifierOf(path))}); ${ON_DEMAND[path as OnDemand]}`,
      }));
    },
  };
}

/** Learning shapes changes no result. It pays on files and messages, but would slow the start of a function for values. */
const withoutLearning: Plugin = {
  name: "without-learning",
  setup(plugin) {
    const contents = "export const hasShapes = () => false, learningReader = undefined;";
    plugin.onLoad({ filter: /learning-reader\.ts$/ }, () => ({ contents }));
  },
};

const constants = (values: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`CASTIRON_${name}`, JSON.stringify(value)]));

const GRAMMAR = "tree-sitter-c_sharp.wasm";

/** The rest of the grammar's package is 80 MB of source and native builds. */
function copyGrammar(folder: string): void {
  outputs.set(resolve(folder, GRAMMAR), readFileSync(`node_modules/tree-sitter-c-sharp/${GRAMMAR}`));
  outputs.set(resolve(folder, "tree-sitter-c_sharp.LICENSE"), readFileSync("node_modules/tree-sitter-c-sharp/LICENSE"));
}

/** esbuild leaves patterns as they are, and one character beyond ASCII makes the whole source twice as slow to load. */
function inAscii(source: string): string {
  return source.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function bundle(options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    write: false,
    logLevel: "warning",
    ...options,
  });
  for (const { path, text } of outputFiles ?? []) outputs.set(path, Buffer.from(inAscii(text)));
}

/** Each package as one CommonJS file, to stand beside the functions that may ask for it. */
const packagesOnDemand = Object.keys(ON_DEMAND).map((name) => {
  const entryPoints = [createRequire(import.meta.url).resolve(name)];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: "node", write: false, ...SMALL });
  return [name, outputFiles[0]!.contents] as const;
});

async function bundleFunction(name: string): Promise<void> {
  const outdir = `dist/functions/${name}`;
  // Someone waits for the answer of a function for values, so its cold start counts most.
  const isForValues = !/^(?:clean|split|dispatch)/.test(name);
  const packages = Object.keys(ON_DEMAND) as OnDemand[];
  // Split, so that a function parses the code for workbooks and code pages only when it meets one.
  const chunks = { splitting: true, outExtension: { ".js": ".mjs" }, mainFields: ["module", "main"] };
  await bundle({
    entryPoints: { index: `functions/${name}.ts` },
    outdir,
    banner: { js: REQUIRE },
    define: constants({ SHEETJS: "./sheetjs.cjs", GRAMMAR: `./${GRAMMAR}`, TREE_SITTER: "./web-tree-sitter.wasm" }),
    plugins: [onDemand(packages, (name) => `./${name}.cjs`), ...(isForValues ? [withoutLearning] : [])],
    ...chunks,
    ...(isForValues ? SMALLEST : SMALL),
  });
  for (const [name, contents] of packagesOnDemand) outputs.set(resolve(outdir, `${name}.cjs`), contents);
  if (/^(?:clean|clean-object|split-plan|split-part)$/.test(name))
    outputs.set(resolve(outdir, "sheetjs.cjs"), readFileSync("node_modules/@e965/xlsx/dist/xlsx.full.min.js"));
  if (name === "define") {
    copyGrammar(outdir);
    outputs.set(
      resolve(outdir, "web-tree-sitter.wasm"),
      readFileSync("node_modules/web-tree-sitter/web-tree-sitter.wasm"),
    );
  }
  if (/^clean-(?:queue|stream|firehose)$/.test(name))
    outputs.set(resolve(outdir, "messages.json"), Buffer.from(messagesOf(readSettings())));
}

async function bundlePlayground(): Promise<void> {
  const outdir = "dist/playground";
  await bundle({ entryPoints: ["src/playground/main.ts"], outdir, platform: "browser", target: "es2023" });
  const pages = readdirSync("src/playground").filter((name) => !name.endsWith(".ts"));
  for (const path of [...pages.map((name) => `src/playground/${name}`), "examples/orders.csv"]) {
    outputs.set(resolve(outdir, parse(path).base), readFileSync(path));
  }
  outputs.set(resolve(outdir, "openapi.json"), Buffer.from(JSON.stringify(openApiDocument(version), null, 2)));
}

/** One CommonJS file starts about 40 ms sooner than the same code as ES modules, so these are taken into it too. */
const CLI_MODULES = ["commander", "hyparquet", "hyparquet-writer", "hysnappy", "jsep"];

async function bundleCli(): Promise<void> {
  const common = { format: "cjs", supported: { "dynamic-import": false }, ...SMALL } as const;
  const unnamed = resolve("dist/cli/main.cjs");
  await bundle({
    entryPoints: ["src/cli/castiron.ts"],
    outfile: unnamed,
    ...common,
    external: ["@aws-sdk/*", ...Object.keys(dependencies).filter((name) => !CLI_MODULES.includes(name))],
    define: { ...constants({ VERSION: version, GRAMMAR: `../lib/${GRAMMAR}` }), "import.meta.url": "__filename" },
    plugins: [onDemand(["re2js", "saxes"], (name) => name), quickCommander],
  });
  const source = outputs.get(unnamed)!;
  const name = `main-${hash("sha256", source).slice(0, 16)}`;
  outputs.set(resolve(`dist/cli/${name}.cjs`), source).delete(unnamed);
  const bytecode = resolve(`dist/cli/${name}.bytecode`);
  if (existsSync(bytecode)) outputs.set(bytecode, readFileSync(bytecode));
  await bundle({
    entryPoints: ["src/cli/launch.ts"],
    outfile: "dist/cli/castiron.cjs",
    ...common,
    banner: { js: "#!/usr/bin/env node" },
    define: constants({ BUNDLE: name }),
  });
  const licences = CLI_MODULES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);
  outputs.set(resolve("dist/cli/LICENSES.txt"), Buffer.from(licences.join("\n\n")));
}

/** Cleans the example without its schema and then with it, and saves all that the engine compiled for that. */
function saveCliBytecode(): void {
  const run = `process.argv = ["node", "clean", "examples/orders.csv", "--quiet"];
    const { script, bytecodePath, run } = require("./dist/cli/castiron.cjs");
    process.once("beforeExit", () => run(process.argv.push("--schema", "examples/orders.schema.json")));
    process.on("exit", () => fs.writeFileSync(bytecodePath, script.createCachedData()));`;
  spawnSync(process.execPath, ["--eval", run], { stdio: "ignore" });
}

function save(folders: readonly string[]): void {
  for (const [path, contents] of outputs) {
    if (existsSync(path) && readFileSync(path).equals(contents)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents, { mode: path.endsWith("castiron.cjs") ? 0o755 : 0o644 });
    renameSync(`${path}.${process.pid}`, path);
  }
  for (const entry of folders.flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))) {
    const path = resolve(entry.parentPath, entry.name);
    if (entry.isFile() && !outputs.has(path)) rmSync(path);
  }
}

await Promise.all([
  bundlePlayground(),
  ...readdirSync("functions").map((file) => bundleFunction(parse(file).name)),
  bundleCli(),
  bundle({
    entryPoints: ["src/index.ts", "src/files/index.ts", "src/define/index.ts", "src/client/index.ts"],
    define: constants({ GRAMMAR: `./${GRAMMAR}` }),
    outdir: "dist/lib",
    splitting: true,
    packages: "external",
  }),
]);
copyGrammar("dist/lib");
save(["dist/functions", "dist/cli", "dist/lib", "dist/playground"]);
if (![...outputs.keys()].some((path) => path.endsWith(".bytecode"))) saveCliBytecode();

if (process.argv.includes("--types")) {
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "scripts/tsconfig.types.json"], {
    stdio: "inherit",
  });
  // Node can require the modules, but TypeScript lets a CommonJS project see only declarations that say they are CommonJS.
  rmSync("dist/cjs", { recursive: true, force: true });
  cpSync("dist/types", "dist/cjs", { recursive: true });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  for (const folder of ["", "files/", "define/", "client/"]) {
    const library = `${folder && "../"}../lib/${folder}index.js`;
    writeFileSync(`dist/cjs/${folder}index.js`, `module.exports = require("${library}");\n`);
  }
}
