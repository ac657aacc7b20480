<script lang="ts">
  import { formatFrequency } from '../../shared/rf/frequency.ts';
  import { parseTypedFrequency } from './typed-values.ts';
  import ParsedInput from './ParsedInput.svelte';

  interface Props {
    label: string;
    /** Hz */
    value: number;
    /** May throw a UserError to refuse the value. */
    onchange?: (hz: number) => void;
    hideLabel?: boolean;
    disabled?: boolean;
  }

  let { value = $bindable(), onchange, ...rest }: Props = $props();

  function accept(typed: string): void {
    const hz = parseTypedFrequency(typed);
    onchange?.(hz);
    value = hz;
  }
</script>

<ParsedInput {...rest} text={formatFrequency(value, 6)} {accept} />
