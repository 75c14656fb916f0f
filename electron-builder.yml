# `npm run dist` makes the installers for the system that it runs on, in dist/.
appId: org.tmcm.workbench
productName: TMCM Workbench
artifactName: tmcm-workbench-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
extraMetadata:
  productName: TMCM Workbench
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

linux:
  target: [AppImage, tar.gz]
  category: Graphics
  executableName: tmcm-workbench
