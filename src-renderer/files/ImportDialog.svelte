<!-- @component Shows whatever opening a file has to ask. Mount it once. -->
<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import { importPrompt } from './import-prompt.svelte.ts';
  import TableDialog from './TableDialog.svelte';
  import TraceDialog from './TraceDialog.svelte';

  const prompt = $derived(importPrompt.current);
</script>

{#key prompt}
  {#if prompt?.kind === 'reading'}
    <Dialog title="Opening {prompt.fileName}" width="26rem" onclose={prompt.cancel}>
      <ProgressBar label="Reading the file" oncancel={prompt.cancel} />
    </Dialog>
  {:else if prompt?.kind === 'table'}
    <TableDialog
      fileName={prompt.fileName}
      question={prompt.question}
      options={prompt.options}
      onanswer={prompt.answer}
    />
  {:else if prompt?.kind === 'traces'}
    <TraceDialog fileName={prompt.fileName} choices={prompt.choices} onanswer={prompt.answer} />
  {/if}
{/key}
