export const desktopApi = {};
