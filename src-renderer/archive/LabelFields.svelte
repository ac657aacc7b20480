<script lang="ts">
  import { parseTags, type Labels } from '#archive/entry.ts';

  /** `onchange` comes when a field is left, or on Enter. */
  let { labels, onchange }: { labels: Labels; onchange: (changes: Partial<Labels>) => void } = $props();
  // Derived, so that a fresh listing with the same text leaves what is being typed alone.
  const label = $derived(labels.label);
  const tags = $derived(labels.tags.join(', '));
  const notes = $derived(labels.notes);
</script>

<div class="row">
  <label class="field grow">
    <span>Board label</span>
    <input
      value={label}
      maxlength="200"
      placeholder="Such as Board 3"
      onchange={(event) => onchange({ label: event.currentTarget.value.trim() })}
    />
  </label>
  <label class="field grow">
    <span>Tags</span>
    <input
      value={tags}
      placeholder="Separated by commas"
      onchange={(event) => onchange({ tags: parseTags(event.currentTarget.value) })}
    />
  </label>
</div>
<label class="field">
  <span>Notes</span>
  <textarea
    rows="2"
    value={notes}
    maxlength="20000"
    onchange={(event) => onchange({ notes: event.currentTarget.value })}></textarea>
</label>

<style>
  textarea {
    resize: vertical;
  }
</style>
