// What `npm run package` adds to electron-builder.yml.
const asks = (...switches) => switches.some((name) => process.argv.includes(name));
const isForLinux =
  asks('--linux', '-l') ||
  (process.platform === 'linux' && !asks('--win', '--windows', '-w', '--mac', '--macos', '-m'));

export default {
  extends: 'file:electron-builder.yml',
  ...(!isForLinux && { productName: 'Filtenna Bench' }),
  // Fuses are switches inside Electron's own binary. Without them electron-builder.yml can be packed around any stand-in.
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
  },
};
