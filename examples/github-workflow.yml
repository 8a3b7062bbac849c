# Fails when your implementation of a version scheme moves away from the real tool.
# 1. Copy this to .github/workflows/verdiff.yml, and set the values under `env`.
# 2. Accept today's differences, and commit the file:
#      verdiff check "cmd:$ADAPTER" -s "$SCHEME" --write-known verdiff-known.json
name: verdiff

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

env:
  # verdiff is on no registry, so it is built from a git repository that the runner can read.
  # In your clone of it, `git remote get-url origin` and `git rev-parse HEAD` print these two.
  VERDIFF_GIT: ""
  VERDIFF_REV: ""
  # The command that starts your adapter, and the scheme that it implements.
  ADAPTER: python3 tools/verdiff_adapter.py
  SCHEME: maven
  KNOWN: verdiff-known.json
  # What builds your project, if anything. It also runs in a checkout of the commit before, so it must
  # keep its output inside its own checkout: a global install would make the two builds one.
  BUILD: ""
  SEARCH_SECONDS: 60

jobs:
  verdiff:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2
      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/verdiff
          key: verdiff-${{ runner.os }}-${{ env.VERDIFF_REV }}
      - if: steps.cache.outputs.cache-hit != 'true'
        run: |
          rustup update stable
          cargo +stable install --locked verdiff \
            --git "${VERDIFF_GIT:?set it under env}" --rev "${VERDIFF_REV:?set it under env}"

      - name: Build
        run: bash -ec "$BUILD"
      - name: Replay the real tool's recorded answers
        run: verdiff check "cmd:$ADAPTER" -s "$SCHEME" --known "$KNOWN" --out verdiff/check
      # For a pull request, HEAD^ is the branch that it goes into. Of a push, only the last commit is searched.
      - name: Search for inputs that the commit before got right
        run: |
          before=$RUNNER_TEMP/before
          old="cmd:env -C '$before' $ADAPTER"
          if ! git worktree add --detach "$before" HEAD^ || [ ! -f "$before/$KNOWN" ]; then
            echo "::notice::No search, because verdiff is new to this repository."
            exit
          fi
          (cd "$before" && bash -ec "$BUILD")
          # A change that accepts new differences on purpose would only have them found again.
          if ! cmp -s "$KNOWN" "$before/$KNOWN"; then
            verdiff check "cmd:$ADAPTER" -s "$SCHEME" --before "$old" || status=$?
            if [ "${status:-0}" = 1 ]; then
              echo "::notice::No search, because this change accepts new differences."
              exit
            fi
          fi
          verdiff diff "$SCHEME" "cmd:$ADAPTER" --before "$old" \
            --seed "$GITHUB_RUN_NUMBER" --time "$SEARCH_SECONDS" --out verdiff/diff

      - if: ${{ !cancelled() }}
        run: cat verdiff/*/report.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: verdiff
          path: verdiff
