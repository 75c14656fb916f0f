# `npm run dist` makes the installers for the system that it runs on, in dist/.
appId: org.tmcm.workbench
productName: TMCM Workbench
artifactName: tmcm-workbench-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
extraMetadata:
  productName: TMCM Workbench
  # A Debian package must name a page. This is the paper's.
  homepage: https://arxiv.org/abs/1512.07815
  desktopName: tmcm-workbench.desktop
files:
  - out/main/**
  - out/preload/**
  - out/renderer/**
  - resources/**
  - LICENSE
# sharp's libraries and its WebAssembly threads must be real files. All else is a few bundles, with nothing to gain.
asar: false
# sharp comes built, for any Node and Electron.
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.graphics-design

# The Debian package installs an AppArmor profile, without which Ubuntu 24.04 stops Chromium's sandbox. An AppImage
# cannot, and would run with the sandbox off.
linux:
  target: [deb, tar.gz]
  category: Graphics
  executableName: tmcm-workbench
  syncDesktopName: true
  maintainer: The TMCM Workbench authors
deb:
  # Not `tmcm`, which is the command.
  packageName: tmcm-workbench
  # The defaults lack ALSA and GBM. Ubuntu 24.04 has renamed some libraries for 64-bit time.
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0t64 | libatspi2.0-0
    - libgbm1
    - libgtk-3-0t64 | libgtk-3-0
    - libnss3
    - xdg-utils
  recommends: []
