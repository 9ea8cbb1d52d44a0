name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      matrix:
        script: [run, features]
    steps:
      - uses: actions/checkout@v4
        with:
          # .ci/outside depends on this checkout by git URL, and cargo cannot fetch a shallow one.
          fetch-depth: 0
          persist-credentials: false
      # The UI tests compare the compiler's messages, which change from one release to the next.
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt --no-self-update
          rustup default 1.95
      - run: .ci/${{ matrix.script }}
