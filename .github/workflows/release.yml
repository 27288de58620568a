# A tag such as v0.2.0 builds every package, tries each on its own system, and drafts a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { part: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { part: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm }
          - { part: x86_64-pc-windows-gnu, runner: ubuntu-24.04 }
          - { part: aarch64-apple-darwin, runner: macos-15 }
          - { part: common, runner: ubuntu-24.04 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - name: Check the tag against the version
        if: github.ref_type == 'tag'
        run: grep -qx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - uses: actions/setup-python@v5
        with: { python-version: "3.12" }
      - uses: actions/setup-node@v4
        if: matrix.part == 'common'
        with: { node-version: 22 }
      - run: rustup toolchain install 1.95.0 --profile minimal && rustup default 1.95.0
      - run: .ci/dist ${{ matrix.part }}
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.part }}
          path: |
            target/dist
            !target/dist/SHA256SUMS

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15]
    runs-on: ${{ matrix.runner }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.12" }
      - uses: actions/download-artifact@v4
        with: { pattern: "dist-*", merge-multiple: true, path: dist }
      - run: pip install --no-index --find-links dist groupwords
      - run: pip install -r .ci/testing.txt
      - name: Run every example on each engine
        run: |
          for engine in usual interpreter eager; do
            for script in examples/*.gw; do GW_ENGINE=$engine gw "$script" >/dev/null; done
          done
      - name: Run the labs in the kernel
        run: python -m unittest tests.packages.test_kernel.Labs

  release:
    if: github.ref_type == 'tag'
    needs: try
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { pattern: "dist-*", merge-multiple: true, path: dist }
      - name: Draft the release
        working-directory: dist
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sums=$(sha256sum -- *)
          echo "$sums" >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*

  page:
    if: github.ref_type == 'tag'
    needs: try
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment: github-pages
    steps:
      - uses: actions/download-artifact@v4
        with: { name: dist-common, path: site }
      - run: cp site/groupwords.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with: { path: site }
      - uses: actions/deploy-pages@v4
