import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'react-router';

export interface ButtonLook {
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  size?: 'normal' | 'small';
  icon?: LucideIcon;
}

type ButtonProps = ButtonLook & ComponentProps<'button'> & { busy?: boolean };

/** A busy button ignores clicks but is not `disabled`, which would drop the keyboard's focus. */
export function Button({
  variant,
  size,
  icon: Icon,
  busy,
  children,
  className = '',
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`button ${className}`}
      data-variant={variant}
      data-size={size}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <LoaderCircle className="spinner" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  className = '',
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return (
    <Button variant="ghost" className={`icon-only ${className}`} aria-label={label} title={label} {...rest} />
  );
}

type LinkButtonProps = ButtonLook & ComponentProps<typeof Link>;

/** A link that looks like a button. Give it `reloadDocument` for a download or a page outside the dashboard. */
export function LinkButton({ variant, size, icon: Icon, children, ...rest }: LinkButtonProps): ReactNode {
  return (
    <Link className="button" data-variant={variant} data-size={size} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
