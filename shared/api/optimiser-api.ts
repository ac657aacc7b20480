export const optimiserApi = {};
