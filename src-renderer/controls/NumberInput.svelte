<script lang="ts">
  import { parseTypedNumber } from './typed-values.ts';
  import ParsedInput from './ParsedInput.svelte';

  interface Props {
    label: string;
    value: number;
    /** Instead of binding `value`. It may throw a UserError to refuse a value. */
    onchange?: (value: number) => void;
    unit?: string;
    min?: number;
    max?: number;
    /** What an arrow key adds; ten times as much with Shift. */
    step?: number;
    integer?: boolean;
    hideLabel?: boolean;
    disabled?: boolean;
  }

  let {
    value = $bindable(),
    onchange,
    min = -Infinity,
    max = Infinity,
    step = 1,
    integer = false,
    ...rest
  }: Props = $props();

  const tidy = (number: number): number => Number(number.toPrecision(10));

  function set(next: number): void {
    if (onchange) onchange(next);
    else value = next;
  }
</script>

<ParsedInput
  {...rest}
  text={String(tidy(value))}
  accept={(typed) => set(parseTypedNumber(typed, { min, max, integer }))}
  onstep={(steps) => set(Math.min(max, Math.max(min, tidy(value + steps * step))))}
/>
