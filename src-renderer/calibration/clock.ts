import { createSubscriber } from 'svelte/reactivity';

const subscribe = createSubscriber((update) => {
  const timer = setInterval(update, 30_000);
  return () => clearInterval(timer);
});

/** The time, such that an age shown from it stays true. */
export function nowMs(): number {
  subscribe();
  return Date.now();
}
