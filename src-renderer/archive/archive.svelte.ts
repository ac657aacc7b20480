import { sort, union } from 'd3-array';
import type { ListingText } from '#api/archive-api.ts';
import type { LabelChanges } from '#archive/entry.ts';
import { countOf } from '#archive/reports.ts';
import {
  describePeriod,
  periodsOf,
  searchEntries,
  sortEntries,
  type Query,
  type SortKey,
} from '#archive/search-entries.ts';
import type { Damage, Listing, Shelf } from '#archive/summary.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Network } from '#rf/network.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { Selection } from './selection.svelte.ts';
import { nameOnBench } from './to-bench.ts';

type FolderListing = Listing & { readonly folder: string };

const parseListing = ({ folder, listingJson }: ListingText): FolderListing => ({
  folder,
  ...(JSON.parse(listingJson) as Listing),
});

export const fetchListing = async (shelf: Shelf, control?: JobControl): Promise<FolderListing> =>
  parseListing(await call('archive.list', { shelf }, control));

/** What the Archive screen shows. It outlives the screen, so a search is still there on coming back. */
class ArchiveView {
  shelf = $state<Shelf>('entries');
  listing = $state.raw<FolderListing | null>(null);
  /** What the last full check found. A listing reads too little to find all damage. */
  foundDamaged = $state.raw<readonly Damage[]>([]);
  query = $state.raw<Query>({});
  sort = $state.raw<{ key: SortKey; descending: boolean }>({ key: 'time', descending: true });
  #deletions: string[][] = [];
  readonly selection = new Selection();
  readonly loading = new Job();
  /** An import, export or check. It carries on behind the other screens. */
  readonly work = new Job();

  readonly entries = $derived(this.listing?.entries ?? []);
  readonly #sorted = $derived(sortEntries(this.entries, this.sort.key, this.sort.descending));
  readonly shown = $derived(searchEntries(this.#sorted, this.query));
  /** Only what is in view counts, so that no action reaches an entry that a search has hidden. */
  readonly selected = $derived(this.shown.filter(({ id }) => this.selection.has(id)));
  /** How the search read its dates. */
  readonly dates = $derived(periodsOf(this.query).map(describePeriod).join(' and '));
  readonly tags = $derived(sort(union(this.entries.flatMap(({ tags }) => tags))));
  readonly damaged = $derived.by(() => {
    const listed = this.listing?.damaged ?? [];
    const found = this.shelf === 'entries' ? this.foundDamaged : [];
    return [...listed, ...found.filter(({ id }) => !listed.some((other) => other.id === id))];
  });

  async refresh(): Promise<void> {
    const listing = await this.loading.run(async (control) => {
      const { shelf } = this;
      const glance = this.listing ? null : await call('archive.glance', { shelf }, control);
      if (glance && !control.signal.aborted) this.listing = parseListing(glance);
      return fetchListing(shelf, control);
    });
    if (listing) this.listing = listing;
  }

  filter(changes: Query): void {
    this.query = { ...this.query, ...changes };
  }

  sortBy(key: SortKey): void {
    this.sort = { key, descending: this.sort.key === key ? !this.sort.descending : key === 'time' };
  }

  async showShelf(shelf: Shelf): Promise<void> {
    this.shelf = shelf;
    this.listing = null;
    this.query = {};
    this.selection.set([]);
    await this.refresh();
  }

  async relabel(ids: string[], changes: LabelChanges): Promise<void> {
    try {
      await call('archive.relabel', { ids, changes });
      for (const { time, points } of this.entries.filter(({ id }) => ids.includes(id))) {
        const isIt = ({ origin, hz }: Network): boolean => origin.time === time && hz.length === points;
        nameOnBench(isIt, changes.label ?? '', time);
      }
    } catch (error) {
      workbench.reportError(error);
    }
    await this.refresh();
  }

  /** Brings back what was deleted last. */
  async undo(): Promise<void> {
    const ids = this.#deletions.pop();
    if (ids) await this.move(ids, 'entries');
  }

  async move(ids: string[], to: Shelf): Promise<void> {
    try {
      await call('archive.move', { ids, to });
      this.foundDamaged = this.foundDamaged.filter(({ id }) => !ids.includes(id));
      this.#deletions =
        to === 'bin'
          ? [...this.#deletions, ids]
          : this.#deletions.map((batch) => batch.filter((id) => !ids.includes(id))).filter(({ length }) => length > 0);
      const what = countOf(ids.length, 'sweep');
      if (to === 'entries') workbench.notify(`Restored ${what}.`);
      else
        workbench.notify(`Moved ${what} to the bin.`, {
          action: { label: 'Undo', run: () => this.move(ids, 'entries') },
        });
    } catch (error) {
      workbench.reportError(error);
    }
    await this.refresh();
  }
}

export const archive = new ArchiveView();
