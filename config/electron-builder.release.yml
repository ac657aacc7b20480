# What `npm run package` adds. Fuses are switches inside Electron's own binary, so they are kept out of
# electron-builder.yml, which can then be packed offline around a stand-in.
extends: file:electron-builder.yml
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
