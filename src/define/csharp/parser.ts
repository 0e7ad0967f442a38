// C# is parsed by tree-sitter, and never compiled or run.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, type Node, Parser } from "web-tree-sitter";
import { lazy } from "../../base/cache.ts";
import { limits } from "../../base/limits.ts";

/** Where the build has put them. The grammar's package is far too large to depend on. */
declare const CASTIRON_GRAMMAR: string | undefined;
declare const CASTIRON_TREE_SITTER: string | undefined;

const language = lazy(async (): Promise<Language> => {
  const { resolve } = createRequire(import.meta.url);
  await Parser.init(
    typeof CASTIRON_TREE_SITTER === "string" ? { locateFile: () => resolve(CASTIRON_TREE_SITTER) } : {},
  );
  const grammar =
    typeof CASTIRON_GRAMMAR === "string" ? CASTIRON_GRAMMAR : "tree-sitter-c-sharp/tree-sitter-c_sharp.wasm";
  return Language.load(readFileSync(resolve(grammar)));
});

/** The tree lives only as long as `read` runs. Gives undefined for text that takes too long. */
export async function withTree<T>(text: string, read: (root: Node) => T): Promise<T | undefined> {
  const grammar = await language();
  const parser = new Parser().setLanguage(grammar);
  const deadline = Date.now() + 1000 * limits.sourceSeconds;
  const tree = parser.parse(text, null, { progressCallback: () => Date.now() > deadline });
  try {
    return tree ? read(tree.rootNode) : undefined;
  } finally {
    tree?.delete();
    parser.delete();
  }
}

export function childrenOf(node: Node | null | undefined, type?: string): Node[] {
  return (node?.namedChildren ?? []).filter((child) => (type ? child.type === type : child.type !== "comment"));
}

/** `@class` is the name `class`. */
export function nameOf(node: Node | null | undefined): string {
  return node?.text.replace(/[@\s]|^global::/g, "") ?? "";
}
