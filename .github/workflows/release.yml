name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: The tag is the program's version
        run: test "$(deno task --quiet start --version)" = "thea2mc ${GITHUB_REF_NAME#v}"
      - run: deno task build --all
      - uses: actions/upload-artifact@v7
        with:
          name: executables
          path: dist/

  try:
    needs: build
    strategy:
      matrix:
        include:
          - { os: windows-latest, file: thea2mc.exe }
          - { os: ubuntu-latest, file: thea2mc-linux-x64 }
          - { os: macos-15-intel, file: thea2mc-macos-x64 }
          - { os: macos-latest, file: thea2mc-macos-arm64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v8
        with:
          name: executables
          path: dist
      - name: Drop it into the sample game, compile and restore
        shell: bash
        env:
          FILE: ${{ matrix.file }}
        run: bash .ci/try-program "dist/$FILE"

  publish:
    needs: [test, try]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: executables
          path: dist
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          (cd dist && sha256sum --check SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
