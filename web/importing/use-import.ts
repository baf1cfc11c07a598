import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { ImportQuery, ImportResult } from '../../server/model/api/import.js';
import type { Meaning } from '../../server/model/importing/outage-file.js';
import { api, ApiError, useAction, withQuery } from '../api/index.js';
import { useDebounced } from '../overview/use-debounced.js';
import { servicePath } from '../service/paths.js';

/** Each preview sends the file again, so it waits for a pause in typing. */
const TYPING_PAUSE_MS = 500;

export type Choice = Exclude<keyof ImportQuery, 'name' | 'only' | 'status'>;
type Choices = Partial<Record<Choice, string>>;
/** The values to keep, by column. */
type Filters = Record<string, string[]>;
type Meanings = Record<string, Meaning>;

/** What the file offers to choose from. It outlasts the answer that told of it. */
interface Offers {
  headers: string[];
  sheets: string[];
}

export interface Importing {
  choices: Choices;
  choose: (name: Choice, value: string) => void;
  filters: Filters;
  setFilters: (filters: Filters) => void;
  meanings: Meanings;
  setMeanings: (meanings: Meanings) => void;
  offers: Offers;
  /** The last preview that worked. */
  preview: ImportResult | undefined;
  /** Whether that preview is of the choices as they stand. Nothing else may be imported. */
  isCurrent: boolean;
  error: Error | null;
  fields: Record<string, string>;
  confirm: ReturnType<typeof useAction<void, ImportResult>>;
}

function listOptions(filters: Filters, meanings: Meanings): Record<'only' | 'status', string[]> {
  const quoted = (value: string): string => `"${value.replaceAll('"', ' ')}"`;
  return {
    only: Object.entries(filters)
      .filter(([, values]) => values.length > 0)
      .map(([column, values]) => `${column}=${values.map(quoted).join(',')}`),
    status: Object.entries(meanings).map((pair) => pair.join('=')),
  };
}

function offersIn(error: unknown): Partial<Offers> {
  const [refusal] = (error instanceof ApiError && error.problem.errors) || [];
  if (!refusal?.choices?.length) return {};
  return { [refusal.field === 'sheet' ? 'sheets' : 'headers']: refusal.choices };
}

/** Previews one file anew after each choice. `fileId` tells it from another file of the same name. */
export function useImport(
  serviceKey: string,
  file: File,
  fileId: number,
  onDone: (result: ImportResult) => void,
): Importing {
  const [choices, setChoices] = useState<Choices>({});
  const [filters, setFilters] = useState<Filters>({});
  const [meanings, setMeanings] = useState<Meanings>({});
  const [offers, setOffers] = useState<Offers>({ headers: [], sheets: [] });
  const options = { ...choices, ...listOptions(filters, meanings) };
  const [lastGood, setLastGood] = useState<ImportResult>();
  const path = `${servicePath(serviceKey)}/imports`;
  const wanted = withQuery(`${path}/preview`, options);
  const asked = useDebounced(wanted, TYPING_PAUSE_MS);
  const query = useQuery({
    queryKey: ['import', fileId, asked],
    queryFn: async ({ signal }) => {
      const result = await api<ImportResult>(asked, { body: file, signal }).catch((error: unknown) => {
        setOffers((known) => ({ ...known, ...offersIn(error) }));
        throw error;
      });
      setOffers((known) => ({ ...known, headers: result.reading.headers.map(({ name }) => name) }));
      setLastGood(result);
      return result;
    },
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    retry: false,
    gcTime: 0,
  });
  const preview = query.data ?? lastGood;
  const confirm = useAction(
    () =>
      api<ImportResult>(
        withQuery(path, { ...options, from: preview!.from, to: preview!.to, name: file.name.slice(0, 200) }),
        { body: file },
      ),
    { onSuccess: onDone },
  );
  return {
    choices,
    choose: (name, value) => setChoices({ ...choices, [name]: value }),
    filters,
    setFilters,
    meanings,
    setMeanings,
    offers,
    preview,
    isCurrent: wanted === asked && query.isSuccess && !query.isFetching,
    error: query.error,
    fields: query.error instanceof ApiError ? query.error.fields : {},
    confirm,
  };
}
