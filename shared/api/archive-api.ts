export const archiveApi = {};
