export const optimiserTasks = {};
