/** The only IPC channel. A page uses it once, to hand over the message port that carries its connection. */
export const CONNECT_CHANNEL = 'filtenna:connect';
