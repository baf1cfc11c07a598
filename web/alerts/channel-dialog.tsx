import type { ReactNode } from 'react';
import {
  type Channel,
  CHANNEL_SPECS,
  channelSchema,
  type ChannelType,
  eventsOf,
  specOf,
} from '../../server/model/notify/channel.js';
import { type AlertEvent, EVENTS } from '../../server/model/notify/events.js';
import { api, useAction } from '../api/index.js';
import { CheckInput, TextInput } from '../editor/controls.js';
import { type Binding, mistakesOf, useForm } from '../editor/form.js';
import { blankOf, SchemaFields } from '../editor/schema-fields.js';
import { Checkbox, Disclosure, FieldError, FormDialog, Select } from '../ui/index.js';
import './channels.css';

const TYPE_OPTIONS = CHANNEL_SPECS.map(({ type, label }) => ({ value: type, label })).sort((a, b) =>
  a.label.localeCompare(b.label),
);

function EventChoice({ channel }: { channel: Binding<Channel> }): ReactNode {
  const part = channel.at('events');
  const chosen = eventsOf(channel.value);
  const toggle = (event: AlertEvent, isOn: boolean): void =>
    part.set(EVENTS.filter((one) => (one === event ? isOn : chosen.includes(one))));
  return (
    <>
      <Disclosure
        summary={`Events: ${chosen.length === EVENTS.length ? 'all' : chosen.join(', ') || 'none'}`}
      >
        <div className="channel-events">
          {EVENTS.map((event) => (
            <Checkbox
              key={event}
              label={event}
              checked={chosen.includes(event)}
              onChange={(isOn) => toggle(event, isOn)}
            />
          ))}
        </div>
      </Disclosure>
      <FieldError>{part.error}</FieldError>
    </>
  );
}

/** The key follows the type until someone types another. */
function blankChannel(type: ChannelType, before?: Channel): Channel {
  const key = !before || before.key === before.type ? type : before.key;
  return { ...(blankOf(specOf(type).schema) as Channel), key, default: before?.default };
}

interface ChannelDialogProps {
  /** Left out for a new one. */
  stored?: Channel;
  /** The first channel is a default one, so that a single service needs no further step. */
  isFirst?: boolean;
  onClose: () => void;
}

export function ChannelDialog({ stored, isFirst, onClose }: ChannelDialogProps): ReactNode {
  const form = useForm<Channel>(
    channelSchema,
    () => stored ?? { ...blankChannel('slack'), default: isFirst || undefined },
  );
  const channel = form.root;
  const { schema, label, hint } = specOf(channel.value.type);
  const save = useAction(
    () =>
      api(stored ? `/channels/${stored.key}` : '/channels', {
        method: stored ? 'PUT' : 'POST',
        body: channel.value,
      }),
    { done: 'The channel is saved.', onSuccess: onClose },
  );
  return (
    <FormDialog
      title={stored ? `Edit ${stored.key} (${label})` : 'Add a channel'}
      submitLabel="Save channel"
      onSubmit={() =>
        form.check() && save.mutate(undefined, { onError: (error) => form.refuse(mistakesOf(error)) })
      }
      busy={save.isPending}
      error={mistakesOf(save.error).length > 0 ? null : save.error}
      onClose={onClose}
    >
      {!stored && (
        <>
          <Select
            label="Type"
            hint={hint}
            options={TYPE_OPTIONS}
            value={channel.value.type}
            onChange={(type) => form.reset(blankChannel(type, channel.value))}
          />
          <TextInput part={channel.at('key')} label="Key" hint="Services choose it by this name." />
        </>
      )}
      <SchemaFields
        key={channel.value.type}
        schema={schema}
        part={channel}
        omit={['key', 'events', 'default']}
      />
      <CheckInput part={channel.at('default')} label="Use it for every service that names no channel" />
      <EventChoice channel={channel} />
    </FormDialog>
  );
}
