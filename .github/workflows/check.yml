name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  debian:
    name: All checks on Debian
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    container:
      image: node:22-bookworm
      # Chromium needs more shared memory than a container has, and the tests need killed processes to be reaped.
      options: --init --shm-size 2g
    steps:
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  tests:
    name: Tests on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          cache: npm
      - name: Test under Electron
        shell: bash
        run: npm test -- --project desktop
      # Without CI set, the checks against OpenCV and GNU parallel may skip. Debian runs them.
      - name: Test the rest
        if: ${{ !cancelled() }}
        shell: bash
        run: env -u CI npm test -- --project node

  installers:
    name: Installers on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          cache: npm
      - run: npm run dist
      - name: Install the Debian package, and start it with the sandbox on
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes xvfb ./dist/*.deb
          status=0
          xvfb-run timeout 20 tmcm-workbench || status=$?
          # It was still running when its time was up.
          test "$status" = 124
      - uses: actions/upload-artifact@v4
        with:
          name: tmcm-workbench-${{ matrix.os }}
          path: |
            dist/*.deb
            dist/*.tar.gz
            dist/*.exe
            dist/*.dmg
          if-no-files-found: error
