name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        include:
          - {name: test, command: scripts/test && scripts/demo}
          - {name: sanitize, command: scripts/sanitize && scripts/fuzz --seconds 10}
          - {name: lint, command: scripts/lint}
    name: linux (${{ matrix.name }})
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      # With CI set, the tests would require the public models, which the repository does not hold.
      - run: |
          git config --global --add safe.directory "$PWD"
          unset CI
          ${{ matrix.command }}
      - uses: actions/upload-artifact@v4
        if: always() && matrix.name == 'test'
        with:
          name: screenshots-linux
          path: |
            build/demo
            build/*/screenshots

  windows:
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - name: Build every backend
        run: |
          cmake -B build -DCMAKE_TOOLCHAIN_FILE="$VCPKG_INSTALLATION_ROOT/scripts/buildsystems/vcpkg.cmake" \
              -DVCPKG_TARGET_TRIPLET=x64-windows-static-md -DVCPKG_MANIFEST_FEATURES=tests
          cmake --build build --config Release --parallel
      # The runner has Direct3D's software driver, and none for Vulkan or OpenGL 4.5.
      - name: Test Direct3D 11
        run: |
          unset CI
          cmake -B build -DTERN_VULKAN=OFF -DTERN_OPENGL=OFF
          cmake --build build --config Release --parallel
          TERN_DEBUG=1 ctest --test-dir build -C Release --output-on-failure
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: screenshots-windows
          path: build/screenshots
