export type { NativeMenu } from '#api/shell-api.ts';
export { call, isDesktop, onBackendLost } from './connect.ts';
export { chooseFiles, onFilesOpened, saveFile, showNativeMenus } from './shell.ts';
