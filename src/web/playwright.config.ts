import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { defineConfig } from "@playwright/test";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));

export default defineConfig({
  testDir: "tests",
  outputDir: "../../target/web/test-results",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "line",
  use: { launchOptions: { executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) } },
});
