name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    name: ${{ matrix.job }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        job: [lint, types, test, release, node24] # the jobs of .ci/run
    steps:
      - uses: actions/checkout@v7
        with:
          # The release tests clone this checkout, and install from it as a git URL.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20 # the oldest that the packages support
      - run: .ci/run ${{ matrix.job }}
