// Buttons, choices and small marks that the panels share.

import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { Icon, type IconName } from "./icons.tsx";

type ButtonProps = Omit<ComponentProps<"button">, "name" | "icon">;

export function IconButton({
  name,
  icon,
  ...rest
}: { name: string; icon: IconName } & ButtonProps): JSX.Element {
  return (
    <button class="plain" aria-label={name} title={name} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

interface SelectProps<Value> {
  id?: string;
  name: string;
  options: [Value, string][];
  value: Value;
  choose(value: Value): void;
}

export function Select<Value extends string>(props: SelectProps<Value>): JSX.Element {
  const { id, name, options, value, choose } = props;
  return (
    <select
      id={id}
      aria-label={name}
      value={value}
      onChange={(event) => choose(event.currentTarget.value as Value)}
    >
      {options.map(([each, words]) => (
        <option key={each} value={each}>
          {words}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  id?: string;
  checked: boolean;
  change(checked: boolean): void;
  children: ComponentChildren;
}

export function Checkbox({ id, checked, change, children }: CheckboxProps): JSX.Element {
  return (
    <label class="option">
      <input
        id={id}
        type="checkbox"
        checked={checked}
        onChange={(event) => change(event.currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}

/** A tick or a cross. */
export function Result({ passed }: { passed: boolean }): JSX.Element {
  return (
    <span class="result" role="img" aria-label={passed ? "passes" : "fails"} data-passed={String(passed)}>
      <Icon name={passed ? "tick" : "close"} />
    </span>
  );
}

interface FindingProps extends Omit<ComponentProps<"div">, "title"> {
  /** `null` for a finding that is neither good nor bad. */
  passed: boolean | null;
  title: ComponentChildren;
}

/** The outcome of a test, in a tinted box. */
export function Finding({ passed, title, children, ...rest }: FindingProps): JSX.Element {
  return (
    <div class="test" data-passed={passed === null ? undefined : String(passed)} {...rest}>
      <p>
        <strong>{title}</strong>
        {passed !== null && <Result passed={passed} />}
      </p>
      <p>{children}</p>
    </div>
  );
}

/** Rows of a name and a value. */
export function Figures({ rows }: { rows: [name: string, value: ComponentChildren][] }): JSX.Element {
  return (
    <dl class="figures">
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A message with the parts between backquotes as code. */
export function coded(message: string): ComponentChildren {
  return message.split("`").map((part, place) => (place % 2 === 1 ? <code>{part}</code> : part));
}
