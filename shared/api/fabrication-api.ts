export const fabricationApi = {};
