"""Prints gw's licence, and those of the crates and npm packages that are built into it."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

PREFIXES = ("license", "licence", "copying", "notice", "copyright")


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def crates() -> list[tuple[str, Path]]:
    cargo = ["--locked", "--all-features"]
    tree = output("cargo", "tree", *cargo, "--target=all", "--edges=normal", "--prefix=none")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(output("cargo", "metadata", *cargo, "--format-version=1"))["packages"]
    return [
        (f"{it['name']} {it['version']} ({it['license']})", Path(it["manifest_path"]).parent)
        for it in packages
        if it["source"] and (it["name"], f"v{it['version']}") in used
    ]


def npm_packages() -> list[tuple[str, Path]]:
    packages = json.loads(Path("src/web/package-lock.json").read_text())["packages"]
    return [
        (f"{path.rpartition('node_modules/')[2]} {it['version']} ({it['license']})", folder)
        for path, it in packages.items()
        if path and not it.get("dev") and (folder := Path("src/web", path)).exists()
    ]


def main() -> None:
    holders: defaultdict[str, list[str]] = defaultdict(list)
    for title, folder in crates() + (npm_packages() if "--page" in sys.argv else []):
        files = [it for it in folder.iterdir() if it.name.lower().startswith(PREFIXES)]
        texts = [it.read_text(errors="replace").strip() for it in sorted(files) if it.is_file()]
        for text in texts or ["These come with no text of their licence."]:
            holders[text].append(title)
    print(Path("LICENSE").read_text())
    print("groupwords is built with this software, under these licences.")
    for text, titles in holders.items():
        print("", "=" * 79, *titles, "", text, sep="\n")


if __name__ == "__main__":
    main()
