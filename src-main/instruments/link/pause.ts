/** On the global timer, which a simulated clock can replace, unlike the one of `node:timers/promises`. */
export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
