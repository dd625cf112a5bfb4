name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions: {}

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  tests:
    name: Python ${{ matrix.python }} on ${{ matrix.runner }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
        python: ["3.11", "3.14"]
        include:
          - { runner: ubuntu-latest, python: 3.14t }
          - { runner: ubuntu-latest, python: "3.15" }
          - { runner: ubuntu-latest, python: 3.15t }
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - uses: actions/setup-python@a309ff8b426b58ec0e2a45f0f869d46889d02405 # v6.2.0
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install -e ".[test]"
        env:
          QUATC_BUILD_COMPILER: clang-cl # on Windows; other systems ignore it
      - run: python -m pytest -n auto

  checks:
    name: ${{ matrix.command }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        command:
          - .ci/run
          - .ci/check-workflows
          - .ci/check-wheel
          - .ci/check-pythons 3.10
          - .ci/check-build clang
          - .ci/check-build gcc14
          - .ci/check-build checked
          - .ci/check-build sanitized
          - .ci/check-avx512
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - uses: actions/setup-python@a309ff8b426b58ec0e2a45f0f869d46889d02405 # v6.2.0
        with:
          python-version: |
            3.10
            3.12
      - name: Install micromamba, to fetch actionlint or GCC
        if: endsWith(matrix.command, 'check-workflows') || endsWith(matrix.command, 'gcc14')
        uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with:
          init-shell: none
      - run: bash -c "$COMMAND"
        env:
          COMMAND: ${{ matrix.command }}
