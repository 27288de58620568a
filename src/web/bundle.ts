/** Packs the core, the worker, the page's script and its styles into one HTML file. */

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import { prepareContent } from "./content/prepare";
import { trimmed } from "./trim";

async function bundled(entry: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    define,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".gw": "text", ".md": "text", ".woff2": "dataurl" },
  });
  // Within a script element, this would hide the element's end.
  return outputFiles.map((file) => file.text.replaceAll("<!--", "\\x3C!--")).join("");
}

/** Only the page's own script may run, and nothing may be fetched. */
function policy(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src blob: data:",
    "font-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

const [corePath, pagePath] = process.argv.slice(2);
if (corePath === undefined || pagePath === undefined) {
  throw new Error("usage: bundle.ts CORE.wasm PAGE.html");
}
const core = trimmed(readFileSync(corePath));
const content = await prepareContent(core);
const script = await bundled("page/main.ts", { CONTENT: JSON.stringify(content) });
const parts: Record<string, string> = {
  policy: policy(script),
  styles: await bundled("page/styles.css"),
  core: gzipSync(core, { level: 9 }).toString("base64"),
  worker: await bundled("engine/worker.ts"),
  script,
};
const frame = readFileSync("page/frame.html", "utf8");
const page = frame.replace(/\{\{(\w+)\}\}/g, (whole, name: string) => parts[name] ?? whole);
writeFileSync(pagePath, page);
const megabytes = (bytes: Buffer): string => (bytes.length / 1e6).toFixed(2);
const bytes = Buffer.from(page);
console.log(`${pagePath}: ${megabytes(bytes)} MB, ${megabytes(gzipSync(bytes))} MB compressed`);
