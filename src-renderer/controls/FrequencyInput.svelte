<script lang="ts">
  import { formatFrequency } from '#rf/frequency.ts';
  import { parseTypedFrequency } from './typed-values.ts';
  import ParsedInput from './ParsedInput.svelte';

  interface Props {
    label: string;
    /** Hz */
    value: number;
    /** Instead of binding `value`. It may throw a UserError to refuse a value. */
    onchange?: (hz: number) => void;
    hideLabel?: boolean;
    disabled?: boolean;
  }

  let { value = $bindable(), onchange, ...rest }: Props = $props();

  function accept(typed: string): void {
    const hz = parseTypedFrequency(typed);
    if (onchange) onchange(hz);
    else value = hz;
  }
</script>

<ParsedInput {...rest} text={formatFrequency(value, 6)} {accept} />
