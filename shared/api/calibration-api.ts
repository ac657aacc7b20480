export const calibrationApi = {};
