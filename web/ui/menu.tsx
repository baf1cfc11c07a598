import { ChevronDown, Ellipsis, type LucideIcon } from 'lucide-react';
import { useId, useRef, type KeyboardEvent, type ReactNode, type ToggleEvent } from 'react';
import { Link } from 'react-router';
import { Button, IconButton, type ButtonLook } from './button.js';

const GAP_PX = 6;
const ROOM_NEEDED_PX = 260;

interface MenuItem {
  label: string;
  icon?: LucideIcon;
  danger?: boolean;
  onSelect?: () => void;
  /** A page of the dashboard. */
  to?: string;
  /** A download, or a page outside the dashboard. */
  href?: string;
}

function Item({ label, icon: Icon, danger, onSelect, to, href }: MenuItem): ReactNode {
  const props = {
    className: danger ? 'menu-item danger' : 'menu-item',
    children: (
      <>
        {Icon && <Icon />}
        {label}
      </>
    ),
  };
  if (to) return <Link to={to} {...props} />;
  if (href) return <a href={href} {...props} />;
  return <button type="button" onClick={onSelect} {...props} />;
}

/** Opens towards the middle of the window, where there is room. */
function place(menu: HTMLElement, trigger: HTMLElement): void {
  const { top, bottom, left, right } = trigger.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const upwards = clientHeight - bottom < ROOM_NEEDED_PX && top > ROOM_NEEDED_PX;
  const leftwards = left + right > clientWidth;
  const x = leftwards ? right : left;
  const withinWindow = `clamp(${GAP_PX - x}px, ${leftwards ? -100 : 0}%, ${clientWidth - GAP_PX - x}px - 100%)`;
  Object.assign(menu.style, {
    position: 'absolute',
    top: `${scrollY + (upwards ? top - GAP_PX : bottom + GAP_PX)}px`,
    left: `${scrollX + x}px`,
    width: 'max-content',
    translate: `${withinWindow} ${upwards ? -100 : 0}%`,
  });
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('.menu-item')];
  items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
}

interface MenuProps extends ButtonLook {
  label: string;
  /** Shows the label on the button. Otherwise the button is only its icon, by default three dots. */
  showLabel?: boolean;
  heading?: ReactNode;
  /** `false` stands for an item that this user may not use. */
  items: (MenuItem | false)[];
}

/** A list of actions behind a button. The browser closes it on Escape or a click elsewhere. */
export function Menu({ label, showLabel, heading, items, icon, ...look }: MenuProps): ReactNode {
  const id = useId();
  const trigger = useRef<HTMLButtonElement>(null);
  const button = { ...look, ref: trigger, popoverTarget: id };

  function focusFirst({ newState, currentTarget }: ToggleEvent<HTMLElement>): void {
    if (newState === 'open') currentTarget.querySelector<HTMLElement>('.menu-item')?.focus();
  }

  return (
    <>
      {showLabel ? (
        <Button icon={icon} {...button}>
          {label}
          <ChevronDown />
        </Button>
      ) : (
        <IconButton icon={icon ?? Ellipsis} label={label} {...button} />
      )}
      <div
        id={id}
        popover="auto"
        className="menu"
        onBeforeToggle={(event) => place(event.currentTarget, trigger.current!)}
        onToggle={focusFirst}
        onKeyDown={moveFocus}
        onClick={(event) => event.currentTarget.hidePopover()}
      >
        {heading && <div className="menu-heading">{heading}</div>}
        {items.map((item) => item && <Item key={item.label} {...item} />)}
      </div>
    </>
  );
}
