appId: org.filtenna.bench
# The deb installs to /opt under this name, and Chromium cannot start its sandbox from a path with a space.
# config/electron-builder.release.js gives Windows and macOS the name with the space.
productName: filtenna-bench
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
files:
  - dist/{main,preload,renderer}/**
  - dist/kernel.wasm
  - assets/**
  - LICENSE
  # zod is bundled into dist; it is a dependency only for the library's types.
  - '!node_modules/zod/**'
# Plain files: worker threads, the WebAssembly kernel and serialport's addon then load as they do under Node,
# where the tests run them.
asar: false
# serialport ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
icon: assets/icon.png
publish: null
toolsets:
  # The static runtime. The default one needs libfuse2, which current distributions do not install.
  appimage: 1.0.3

fileAssociations:
  - ext: s1p
    name: One-port Touchstone file
    mimeType: application/x-touchstone-s1p
    role: Viewer
  - ext: s2p
    name: Two-port Touchstone file
    mimeType: application/x-touchstone-s2p
    role: Viewer

linux:
  target: [AppImage, deb]
  category: Science;Electronics
  executableName: filtenna-bench
  syncDesktopName: true
  desktop:
    entry:
      Name: Filtenna Bench
  maintainer: The Filtenna Bench contributors
  synopsis: Measure and simulate a printed antenna or filter
  description: >-
    Sweep a printed antenna or filter with a NanoVNA, simulate the same board, and learn why the two differ.
    If the analyser's serial port is refused, run "sudo usermod -aG dialout $USER" and log in again.
deb:
  fpm:
    - assets/70-filtenna-bench.rules=/usr/lib/udev/rules.d/70-filtenna-bench.rules

win:
  target: nsis
nsis:
  oneClick: false
  # The NSIS installer registers file associations only in an install for all users.
  perMachine: true

mac:
  target:
    - target: dmg
      arch: [x64, arm64]
  category: public.app-category.developer-tools
  # An ad hoc signature, without which Apple silicon refuses to run the app.
  identity: '-'
  hardenedRuntime: false
