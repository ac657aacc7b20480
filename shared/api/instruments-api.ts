export const instrumentsApi = {};
