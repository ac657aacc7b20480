export const designApi = {};
