const CONTROL = ':is(a[href], button, input, select, textarea, summary, [tabindex])';
const OUT_OF_REACH = ':disabled, [tabindex="-1"], [hidden], :scope [hidden] *, details:not([open]) > :not(summary) *';

/**
 * Attach to every element that can scroll. The keyboard scrolls it from any control inside; whenever it holds none,
 * it is a tab stop itself.
 */
export function scrolls(region: HTMLElement): () => void {
  function update(): void {
    const isStop = region === document.activeElement || !region.querySelector(`${CONTROL}:not(${OUT_OF_REACH})`);
    if (isStop === region.hasAttribute('tabindex')) return;
    if (isStop) region.tabIndex = 0;
    else region.removeAttribute('tabindex');
  }
  const observer = new MutationObserver(update);
  observer.observe(region, { subtree: true, childList: true, attributeFilter: ['disabled', 'hidden', 'open'] });
  update();
  return () => observer.disconnect();
}
