name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The package check installs from this clone with git.
          fetch-depth: 0
          persist-credentials: false
      # The oldest Node that a contributor may have. The set-up brings the one that the sources need.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
