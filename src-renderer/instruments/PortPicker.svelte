<script lang="ts">
  import { LIBREVNA_PORT, LIBREVNA_TCP_PORT } from '#measurement/instruments/instrument.ts';
  import NumberInput from '../controls/NumberInput.svelte';
  import { instruments } from './instruments.svelte.ts';

  const { ports, status, instrument } = $derived(instruments.state);
  const [name, tcpPort] = $derived(instruments.port.split(':'));
  const isLibreVna = $derived(name === LIBREVNA_PORT);
  const choice = $derived(isLibreVna ? LIBREVNA_PORT : instruments.port);
  const choices = $derived.by(() => {
    const listed = [...ports, { port: LIBREVNA_PORT, label: 'LibreVNA, through its GUI' }];
    return (listed.some(({ port }) => port === choice) ? listed : [{ port: choice, label: choice }, ...listed]).map(
      ({ port, label }) => ({
        port,
        label: instrument?.port === port && !instrument.virtual ? `${instrument.model} on ${port}` : label,
      }),
    );
  });
  const isLost = $derived(status === 'lost' && instrument?.port === instruments.port);
</script>

<div class="row">
  <select
    class="grow"
    aria-label="Analyser"
    value={choice}
    onchange={(event) => (instruments.port = event.currentTarget.value)}
  >
    {#each choices as { port, label } (port)}<option value={port}>{label}</option>{/each}
  </select>
  {#if isLibreVna}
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
  <button onclick={instruments.isConnectedToPort ? instruments.disconnect : instruments.connect}>
    {instruments.isConnectedToPort ? 'Disconnect' : isLost ? 'Reconnect' : 'Connect'}
  </button>
</div>

<style>
  .tcp {
    width: 4.6rem;
  }
</style>
