/**
 * `gw -e CODE` on the page's core, under Node.js, so that the command line's cases can be run on it.
 * The folder's files, and any that the code names in full, are copied in; what it writes is copied out.
 */

import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";

import { Core } from "../engine/core";
import type { Operation, Operations, Output } from "../engine/protocol";

function show(output: Output): void {
  if (output.kind === "text") process.stdout.write(output.text);
  if (output.kind === "report") console.error(output.report.text);
  if (output.kind === "test" && !output.passed) process.exitCode = 1;
}

const module = new WebAssembly.Module(readFileSync(process.env.GW_CORE ?? ""));
const surroundings = { output: show, answer: () => null, milliseconds: () => performance.now() };
const core = new Core(module, surroundings, false);

async function request<Op extends Operation>(op: Op, parameters: Operations[Op][0]) {
  const ending = await core.serve({ ...parameters, op });
  if (ending.kind === "refusal") throw new Error(ending.report.text);
  return ending.value as Operations[Op][1];
}

const code = process.argv[3];
try {
  for (const name of [...readdirSync("."), ...(code.match(/\/[^\s"]+/g) ?? [])]) {
    if (!existsSync(name) || !statSync(name).isFile()) continue;
    await request("writeFile", { name, base64: readFileSync(name, "base64") });
  }
  const { error, changedFiles } = await request("run", { name: "-e", code });
  for (const name of changedFiles) {
    const contents = await request("readFile", { name });
    if (contents === null) rmSync(name, { force: true });
    else writeFileSync(name, contents, "base64");
  }
  if (error !== null) throw new Error(error.text);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
