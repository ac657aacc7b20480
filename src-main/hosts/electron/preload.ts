import { contextBridge, ipcRenderer } from 'electron';
import type { ShellBridge } from '#api/shell-api.ts';
import { CONNECT_CHANNEL } from './channel.ts';

const { port1: ours, port2: theirs } = new MessageChannel();
ipcRenderer.postMessage(CONNECT_CHANNEL, null, [theirs]);

const bridge: ShellBridge = {
  send: (text) => ours.postMessage(text),
  listen(receive) {
    ours.onmessage = ({ data }: MessageEvent<string>) => receive(data);
  },
};
contextBridge.exposeInMainWorld('filtennaShell', bridge);
