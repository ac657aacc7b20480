<script lang="ts">
  import { LIBREVNA_PORT, LIBREVNA_TCP_PORT } from '#measurement/instruments/instrument.ts';
  import NumberInput from '../controls/NumberInput.svelte';
  import { instruments } from './instruments.svelte.ts';

  /** No port has this name. */
  const TYPED = '';

  let isTyping = $state(false);

  const { ports, status, instrument } = $derived(instruments.state);
  const [name, tcpPort] = $derived(instruments.port.split(':'));
  const isLibreVna = $derived(name === LIBREVNA_PORT);
  const isUnlisted = $derived(
    instrument && instrument.protocol !== 'scpi' && !ports.some(({ port }) => port === instrument.port),
  );
  const typedAndConnected = $derived(
    instrument && isUnlisted ? [{ port: instrument.port, label: instrument.port }] : [],
  );
  const choices = $derived(
    [...typedAndConnected, ...ports, { port: LIBREVNA_PORT, label: 'LibreVNA, through its GUI' }].map(
      ({ port, label }) => ({
        port,
        label: instrument?.port === port && !instrument.virtual ? `${instrument.model} on ${port}` : label,
      }),
    ),
  );
  // Once connected, a typed port joins the list.
  $effect(() => {
    if (instruments.isConnectedToPort) isTyping = false;
  });
  const choice = $derived.by(() => {
    const port = isLibreVna ? LIBREVNA_PORT : instruments.port;
    return !isTyping && choices.some((listed) => listed.port === port) ? port : TYPED;
  });
  const isLost = $derived(status === 'lost' && instrument?.port === instruments.port);

  function choose(port: string): void {
    isTyping = port === TYPED;
    instruments.port = port;
  }
</script>

<div class="row">
  <select class="grow" aria-label="Analyser" value={choice} onchange={(event) => choose(event.currentTarget.value)}>
    {#each choices as { port, label } (port)}<option value={port}>{label}</option>{/each}
    <option value={TYPED}>Another port…</option>
  </select>
  {#if choice === LIBREVNA_PORT}
    <div class="tcp" title="The SCPI port of LibreVNA-GUI">
      <NumberInput
        label="SCPI port"
        hideLabel
        integer
        min={1}
        max={65535}
        value={Number(tcpPort ?? LIBREVNA_TCP_PORT)}
        onchange={(port) => (instruments.port = `${LIBREVNA_PORT}:${port}`)}
      />
    </div>
  {/if}
  <button
    disabled={instruments.port === ''}
    onclick={instruments.isConnectedToPort ? instruments.disconnect : instruments.connect}
  >
    {instruments.isConnectedToPort ? 'Disconnect' : isLost ? 'Reconnect' : 'Connect'}
  </button>
</div>
{#if choice === TYPED}
  <input
    aria-label="Port name or path"
    placeholder={navigator.userAgent.includes('Windows') ? 'COM3' : '/dev/ttyACM0'}
    autocomplete="off"
    spellcheck="false"
    maxlength="200"
    value={instruments.port}
    oninput={(event) => ((isTyping = true), (instruments.port = event.currentTarget.value))}
    onkeydown={(event) => event.key === 'Enter' && instruments.connect()}
  />
{/if}

<style>
  .tcp {
    width: 4.6rem;
  }
</style>
