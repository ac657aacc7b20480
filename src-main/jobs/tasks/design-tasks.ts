export const designTasks = {};
