name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12, because its RubyGems is the release that the recording was made with.
    container: rust:1.95-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/cache@v4
        with:
          path: |
            /usr/local/cargo/registry
            ~/.cache/verdiff
            target
          key: ci-${{ hashFiles('Cargo.lock', 'oracles/adapters/**') }}
          restore-keys: ci-
      # The linters list files with git, which refuses a checkout that another user owns.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
