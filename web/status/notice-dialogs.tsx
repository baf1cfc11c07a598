import { Megaphone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  NOTICE_LOOKS,
  NOTICE_STATES,
  type NoticeHead,
  type NoticeService,
  type NoticeUpdateInput,
  type NoticeView,
} from '../../server/model/api/notice.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { api, useAction, useApi } from '../api/index.js';
import { ActionDialog, Button, Checkbox, FieldGroup, Select, TextArea, TextField } from '../ui/index.js';
import './status.css';

const STATES = NOTICE_STATES.map((value) => ({ value, label: NOTICE_LOOKS[value].label }));
const IN_PUBLIC = 'It shows on the public status page, and subscribers get it by mail.';
const IN_PRIVATE = 'No public service is named, so it shows only on the private pages of their contracts.';

interface FieldsProps<Value> {
  value: Value;
  onChange: (value: Value) => void;
  errors: Record<string, string>;
}

interface NoticeDialogProps {
  notice: NoticeView;
  onClose: () => void;
}

/** `named` are offered too, though no page may show them. */
function HeadFields({
  value,
  onChange,
  errors,
  named,
}: FieldsProps<NoticeHead> & { named: NoticeView['services'] }): ReactNode {
  const onPages = useApi<{ services: NoticeService[] }>('/status-page/services').data?.services;
  const offered = [...named, ...(onPages ?? []).filter(({ key }) => !named.some((one) => one.key === key))];
  const isPublic =
    value.services.length === 0 || onPages?.some((one) => one.public && value.services.includes(one.key));
  const choose = (key: string, isChosen: boolean): void =>
    onChange({
      ...value,
      services: isChosen ? [...value.services, key] : value.services.filter((other) => other !== key),
    });
  return (
    <>
      <TextField
        label="Title"
        required
        value={value.title}
        onChange={(title) => onChange({ ...value, title })}
        error={errors.title}
      />
      <FieldGroup label="Services" hint={onPages && (isPublic ? IN_PUBLIC : IN_PRIVATE)}>
        <div className="notice-services">
          {offered.map(({ key, name }) => (
            <Checkbox
              key={key}
              label={name}
              checked={value.services.includes(key)}
              onChange={(isChosen) => choose(key, isChosen)}
            />
          ))}
        </div>
      </FieldGroup>
    </>
  );
}

function UpdateFields({ value, onChange, errors }: FieldsProps<NoticeUpdateInput>): ReactNode {
  return (
    <>
      <Select
        label="State"
        options={STATES}
        value={value.state}
        onChange={(state) => onChange({ ...value, state })}
      />
      <TextArea
        label="What customers should know"
        rows={4}
        required
        value={value.text}
        onChange={(text) => onChange({ ...value, text })}
        error={errors.text}
      />
    </>
  );
}

interface NewNoticeProps {
  named?: NoticeView['services'];
  isOver?: boolean;
  onClose: () => void;
}

export function NewNoticeDialog({ named = [], isOver, onClose }: NewNoticeProps): ReactNode {
  const [head, setHead] = useState<NoticeHead>({ title: '', services: named.map(({ key }) => key) });
  const [update, setUpdate] = useState<NoticeUpdateInput>({
    state: isOver ? 'resolved' : 'investigating',
    text: '',
  });
  const post = useAction(() => api('/notices', { body: { ...head, ...update } }), {
    done: 'The notice is posted.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title="Post a notice"
      description="It changes no figure."
      submitLabel="Post notice"
      action={post}
      shownFields={['title', 'text']}
      onClose={onClose}
    >
      <HeadFields value={head} onChange={setHead} errors={post.fields} named={named} />
      <UpdateFields value={update} onChange={setUpdate} errors={post.fields} />
    </ActionDialog>
  );
}

export function UpdateDialog({ notice, onClose }: NoticeDialogProps): ReactNode {
  const [update, setUpdate] = useState<NoticeUpdateInput>({ state: notice.state, text: '' });
  const post = useAction(() => api(`/notices/${notice.id}/updates`, { body: update }), {
    done: 'The update is posted.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Update “${notice.title}”`}
      description={notice.public ? IN_PUBLIC : IN_PRIVATE}
      submitLabel="Post update"
      action={post}
      shownFields={['text']}
      onClose={onClose}
    >
      <p className="muted pre-line">The last update said: {notice.updates[0]!.text}</p>
      <UpdateFields value={update} onChange={setUpdate} errors={post.fields} />
    </ActionDialog>
  );
}

export function EditNoticeDialog({ notice, onClose }: NoticeDialogProps): ReactNode {
  const [head, setHead] = useState<NoticeHead>({
    title: notice.title,
    services: notice.services.map(({ key }) => key),
  });
  const save = useAction(() => api(`/notices/${notice.id}`, { method: 'PUT', body: head }), {
    done: 'The notice is saved.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title="Edit the notice"
      description="Only its next update is mailed."
      submitLabel="Save notice"
      action={save}
      shownFields={['title']}
      onClose={onClose}
    >
      <HeadFields value={head} onChange={setHead} errors={save.fields} named={notice.services} />
    </ActionDialog>
  );
}

export function RemoveNoticeDialog({ notice, onClose }: NoticeDialogProps): ReactNode {
  const remove = useAction(() => api(`/notices/${notice.id}`, { method: 'DELETE' }), {
    done: 'The notice is removed.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Remove “${notice.title}”?`}
      description="This is for a mistake, and takes back no mail. When an incident is over, post an update that resolves it."
      submitLabel="Remove notice"
      danger
      action={remove}
      onClose={onClose}
    />
  );
}

/** For an outage's page. It updates the service's open notice, if there is one. */
export function NoticeButton({
  service: { key, name },
  isOver,
}: {
  service: Pick<ServiceView, 'key' | 'name'>;
  isOver: boolean;
}): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>(null);
  const onClose = (): void => setDialog(null);
  const open = useApi<{ notices: NoticeView[] }>('/notices?open=true&limit=100').data?.notices;
  const notice = open?.find(({ services }) => services.some((service) => service.key === key));
  const ask = (): void =>
    setDialog(
      notice ? (
        <UpdateDialog {...{ notice, onClose }} />
      ) : (
        <NewNoticeDialog named={[{ key, name }]} {...{ isOver, onClose }} />
      ),
    );
  return (
    <>
      <Button icon={Megaphone} onClick={ask}>
        {notice ? 'Update the notice' : 'Post a notice'}
      </Button>
      {dialog}
    </>
  );
}
