import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { ImportQuery, ImportResult } from '../../server/model/api/import.js';
import { api, ApiError, useAction, withQuery } from '../api/index.js';
import { useDebounced } from '../overview/use-debounced.js';
import { servicePath } from '../service/paths.js';

/** Each preview sends the file again, so it waits for a pause in typing. */
const TYPING_PAUSE_MS = 500;

type Choice = Exclude<keyof ImportQuery, 'name'>;
type Choices = Partial<Record<Choice, string>>;

export interface Importing {
  choices: Choices;
  choose: (name: Choice, value: string) => void;
  /** The last preview that worked. */
  preview: ImportResult | undefined;
  /** Whether that preview is of the choices as they stand. Nothing else may be imported. */
  isCurrent: boolean;
  error: Error | null;
  fields: Record<string, string>;
  confirm: ReturnType<typeof useAction<void, ImportResult>>;
}

/** Previews one file anew after each choice. `fileId` tells it from another file of the same name. */
export function useImport(
  serviceKey: string,
  file: File,
  fileId: number,
  onDone: (result: ImportResult) => void,
): Importing {
  const [choices, setChoices] = useState<Choices>({});
  const [lastGood, setLastGood] = useState<ImportResult>();
  const path = `${servicePath(serviceKey)}/imports`;
  const wanted = withQuery(`${path}/preview`, choices);
  const asked = useDebounced(wanted, TYPING_PAUSE_MS);
  const query = useQuery({
    queryKey: ['import', fileId, asked],
    queryFn: async ({ signal }) => {
      const result = await api<ImportResult>(asked, { body: file, signal });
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
        withQuery(path, { ...choices, from: preview!.from, to: preview!.to, name: file.name.slice(0, 200) }),
        { body: file },
      ),
    { onSuccess: onDone },
  );
  return {
    choices,
    choose: (name, value) => setChoices({ ...choices, [name]: value }),
    preview,
    isCurrent: wanted === asked && query.isSuccess && !query.isFetching,
    error: query.error,
    fields: query.error instanceof ApiError ? query.error.fields : {},
    confirm,
  };
}
