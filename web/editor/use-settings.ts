import { useState } from 'react';
import type { Backdating } from '../../server/model/api/change.js';
import { isSameJson } from '../../server/model/base/differences.js';
import { fieldName } from '../../server/model/base/errors.js';
import { type Service, serviceSchema } from '../../server/model/service/service.js';
import { validate } from '../../server/model/base/validate.js';
import { ApiError, apiResponse, useAction, withQuery } from '../api/index.js';
import { type Form, mistakesOf, useForm } from './form.js';
import { mergeEdits } from './merge.js';

/** Settings as the server has them, and the ETag that a change to them must name. */
export interface Saved {
  service: Service;
  etag: string;
}

export async function requestSettings(
  key: string,
  options?: Parameters<typeof apiResponse>[1],
  terms: Partial<Backdating> = {},
): Promise<Saved> {
  const response = await apiResponse(withQuery(`/services/${key}/settings`, terms), options);
  return { service: await response.json(), etag: response.headers.get('ETag')! };
}

export interface SettingsEditor {
  form: Form<Service>;
  saved: Service;
  isChanged: boolean;
  /** The terms in the form, if they differ from the saved ones. */
  newTerms: Pick<Service, 'sla' | 'downWhen'> | null;
  isSaving: boolean;
  /** Why the last save failed, unless that stands beside the fields. */
  failure: string | undefined;
  /** Call it once the form has been checked. */
  save(terms?: Partial<Backdating>): void;
  discard(): void;
  /** Reads the settings again, and carries the unsaved edits over. Gives the fields that it could not. */
  refresh(): Promise<string[]>;
}

/** A list that was emptied is left out of the form, and comes back as a default. */
function withDefaults(service: Service): Service {
  const result = validate(serviceSchema, service);
  return result.ok ? result.value : service;
}

function newTermsOf({ sla, downWhen }: Service, saved: Service): SettingsEditor['newTerms'] {
  return downWhen === saved.downWhen && isSameJson(sla, saved.sla) ? null : { sla, downWhen };
}

function describeClash(fields: string[]): string {
  const kept =
    fields.length > 0 ? ` Where you both changed something (${fields.join(', ')}), theirs is shown.` : '';
  return `Someone else changed this service meanwhile. The form now has their changes and yours.${kept} Check it, and save again.`;
}

export function useSettings(first: Saved): SettingsEditor {
  const [saved, setSaved] = useState(first);
  const form = useForm(serviceSchema, first.service);
  const draft = form.root.value;

  async function refresh(): Promise<string[]> {
    const latest = await requestSettings(draft.key);
    const { merged, clashes } = mergeEdits(saved.service, draft, latest.service);
    setSaved(latest);
    form.reset(merged);
    return clashes.map(fieldName);
  }

  const put = useAction(
    async (terms?: Partial<Backdating>) => {
      try {
        return await requestSettings(
          draft.key,
          {
            method: 'PUT',
            body: draft,
            headers: { 'If-Match': saved.etag },
          },
          terms,
        );
      } catch (error) {
        form.refuse(mistakesOf(error));
        throw error instanceof ApiError && error.status === 412
          ? new Error(describeClash(await refresh()))
          : error;
      }
    },
    {
      done: 'Saved',
      onSuccess(latest) {
        setSaved(latest);
        form.reset(latest.service);
      },
    },
  );

  return {
    form,
    saved: saved.service,
    isChanged: draft !== saved.service && !isSameJson(withDefaults(draft), saved.service),
    newTerms: draft === saved.service ? null : newTermsOf(withDefaults(draft), saved.service),
    isSaving: put.isPending,
    failure: mistakesOf(put.error).length === 0 ? put.error?.message : undefined,
    save: put.mutate,
    discard() {
      form.reset(saved.service);
      put.reset();
    },
    refresh,
  };
}
