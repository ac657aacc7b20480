name: Tests and installers

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          # What each runner must provide. Tests that need anything else are skipped there, and say so.
          - { os: ubuntu-24.04, needs: 'chromium,socat,gerbv' }
          - { os: windows-latest, needs: chromium }
          - { os: macos-latest, needs: chromium }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      FILTENNA_TESTS_NEED: ${{ matrix.needs }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - if: runner.os == 'Linux'
        run: sudo apt-get update -q && sudo apt-get install -y -q --no-install-recommends socat gerbv
      - run: npm ci
      - run: npm test

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # Shared runners are slower than a desk.
      FILTENNA_SELF_TEST_SECONDS: 300
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"

      - name: Self-test the deb, with its sandbox and its AppArmor profile
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -q
          sudo apt-get install -y -q xvfb weston fuse3 ./release/*.deb
          xvfb-run -a node config/self-test.js --report=release/self-test/deb.json filtenna-bench
      - name: Self-test the AppImage without libfuse2, on X11 and on Wayland
        if: runner.os == 'Linux'
        run: |
          sudo apt-get remove -y -q libfuse2t64
          chmod +x release/*.AppImage
          xvfb-run -a node config/self-test.js --report=release/self-test/appimage-x11.json ./release/*.AppImage
          XDG_RUNTIME_DIR=$(mktemp -d)
          export XDG_RUNTIME_DIR WAYLAND_DISPLAY=self-test
          weston --backend=headless --renderer=pixman --width=1600 --height=1000 --idle-time=0 --socket=self-test &
          trap 'kill $!' EXIT
          for _ in {1..100}; do [[ -S $XDG_RUNTIME_DIR/self-test ]] || sleep 0.2; done
          node config/self-test.js --report=release/self-test/appimage-wayland.json ./release/*.AppImage --ozone-platform=wayland
      - name: Self-test the clone, with the sandbox's helper made setuid
        if: runner.os == 'Linux'
        run: |
          node node_modules/electron/install.js
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run -a npm run self-test -- --report=release/self-test/clone.json

      - name: Self-test the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $installer = Start-Process (Get-Item release/*.exe).FullName -ArgumentList '/S' -Wait -PassThru
          if ($installer.ExitCode -ne 0) { exit $installer.ExitCode }
          $app = (Get-Item "$env:ProgramFiles/*/Filtenna Bench.exe").FullName
          if (-not $app) { throw 'The installer left no Filtenna Bench.exe in Program Files.' }
          node config/self-test.js '--report=release/self-test/installer.json' $app
      - name: Self-test the macOS disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*-"$(node -p process.arch)".dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          app="$RUNNER_TEMP/Filtenna Bench.app"
          ditto "$RUNNER_TEMP/image/Filtenna Bench.app" "$app"
          codesign --verify --deep --strict "$app"
          node config/self-test.js --report=release/self-test/dmg.json "$app/Contents/MacOS/Filtenna Bench"
      - name: Self-test the clone
        if: runner.os != 'Linux'
        run: npm run self-test -- --report=release/self-test/clone.json

      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: self-test-${{ matrix.os }}
          path: release/self-test
      - uses: actions/upload-artifact@v6
        if: startsWith(github.ref, 'refs/tags/') || github.event_name == 'workflow_dispatch'
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
