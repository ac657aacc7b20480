import { flushSync, mount } from 'svelte';
import './theme/tokens.css';
import './theme/base.css';
import './theme/forms.css';
import App from './App.svelte';
import { onBackendLost } from './backend/index.ts';
import { followSession, restoreSession } from './shell/session.svelte.ts';
import { workbench } from './state/workbench.svelte.ts';

onBackendLost(workbench.reportError);
addEventListener('unhandledrejection', ({ reason }) => workbench.reportError(reason));
await restoreSession().catch(workbench.reportError);
flushSync(followSession);
mount(App, { target: document.getElementById('app')! });
