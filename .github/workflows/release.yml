name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Install Rust for the other systems
        run: |
          rustup update stable
          rustup target add aarch64-unknown-linux-gnu x86_64-pc-windows-gnu x86_64-apple-darwin aarch64-apple-darwin
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends gcc-mingw-w64-x86-64
      - run: packaging/release
      - name: Add the VS Code extension
        working-directory: editors/vscode
        run: |
          npm ci
          npm run package
          sha256sum microc.vsix >> ../../target/dist/SHA256SUMS
          cp microc.vsix ../../target/dist
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes target/dist/*
        env:
          GH_TOKEN: ${{ github.token }}
