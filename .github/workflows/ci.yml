# SPDX-License-Identifier: GPL-2.0-only
# This workflow has not run. Only actionlint has checked it.
name: CI

on:
  push:
  schedule:
    - cron: '17 3 * * 0'

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        debian: [12, 13]
    runs-on: ubuntu-latest
    container:
      image: debian:${{ matrix.debian }}
      # The tests mount and chroot, in a cache that is not on the container's overlay.
      options: --privileged --init --volume /cache
    env:
      EPAPER_CACHE: /cache
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: make ${{ github.event_name == 'schedule' && 'test-long' || 'test' }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: logs-debian-${{ matrix.debian }}
          path: build/test/*.log

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Import the signing key, if there is one
        env:
          # An armoured private key without a passphrase.
          KEY: ${{ secrets.EPAPER_PRIVATE_KEY }}
        run: |
          [ -n "$KEY" ] || exit 0
          printenv KEY | gpg --batch --import
          gpg --list-secret-keys --with-colons |
            awk -F : '$1 == "fpr" { print "EPAPER_SIGNING_KEY=" $10; exit }' >>"$GITHUB_ENV"
      - run: make release
      # A release's files have no folders, so Debian 12's armhf repository is a release of its own.
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          mv build/release/bookworm-armhf build/
          gh release create "$GITHUB_REF_NAME" --verify-tag --notes-file CHANGELOG.md build/release/*
          gh release create "$GITHUB_REF_NAME-bookworm-armhf" --target "$GITHUB_SHA" --latest=false \
            --notes "The packages of $GITHUB_REF_NAME for Debian 12 on armhf." build/bookworm-armhf/*
