name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: nightly

env:
  NIGHTLY_DIR: nightly
  # Every shard must have the same seed, even one that starts after midnight.
  NIGHTLY_SEED: ${{ github.run_id }}

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      targets: ${{ steps.list.outputs.targets }}
    steps:
      - uses: actions/checkout@v5
      - id: list
        run: echo "targets=$(scripts/nightly targets | jq -Rcn '[inputs]')" >> "$GITHUB_OUTPUT"

  shard:
    runs-on: ubuntu-latest
    # Debian 12, because its RubyGems is the release that the recording was made with.
    container: rust:1.95-bookworm
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        number: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v4
        with:
          path: ~/.cache/verdiff
          key: tools-${{ matrix.number }}-${{ hashFiles('oracles/adapters/**') }}
      - uses: actions/cache/restore@v4
        with:
          path: nightly/baseline.json
          key: baseline-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: baseline-
      - run: scripts/nightly install
      - run: scripts/nightly shard ${{ matrix.number }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.number }}
          path: nightly/shards/${{ matrix.number }}/report.json
          retention-days: 2

  fuzz:
    needs: plan
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        target: ${{ fromJSON(needs.plan.outputs.targets) }}
    env:
      NIGHTLY_FUZZ_SECONDS: 1200
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v4
        with:
          path: nightly/corpus/${{ matrix.target }}
          key: corpus-${{ matrix.target }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.target }}-
      - run: scripts/nightly install
      - run: scripts/nightly fuzz ${{ matrix.target }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: crash-${{ matrix.target }}
          path: fuzz/artifacts

  report:
    needs: shard
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache/restore@v4
        with:
          path: nightly/baseline.json
          key: baseline-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: baseline-
      - uses: actions/download-artifact@v5
        with:
          pattern: shard-*
          path: nightly/shards
      - run: scripts/nightly merge
      - if: ${{ !cancelled() }}
        run: cat nightly/report/report.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: report
          path: nightly/report
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v4
        with:
          path: nightly/baseline.json
          key: baseline-${{ github.run_id }}-${{ github.run_attempt }}
