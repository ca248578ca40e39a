// Small parts that every feature uses. Strings become text nodes, so nothing from a scenario is ever read as markup.
import type { ComponentChildren, VNode } from 'preact';

/** A key in backticks, a source in brackets, or a number with its groups of digits and its unit. */
const PHRASE =
  /(`[^`]+`|\(RFC [^()]{1,30}\)|\([^()]{1,40}\.[jt]s:\d+\)|\b\d[\d.]*(?: \d{3}\b)*(?: (?:[kM]?B|[mµ]?s|[kMG]?bps)\b)?)/;

/** A sentence, in which keys are set as code, sources are muted, and no line breaks inside "17 000 B". */
export const worded = (text: string): ComponentChildren =>
  text.split(PHRASE).map((part, place) => {
    if (place % 2 === 0 || !/[ `(]/.test(part)) return part;
    if (part.startsWith('`')) return <code>{part.slice(1, -1)}</code>;
    return <span class={part.startsWith('(') ? 'whole muted' : 'whole'}>{part}</span>;
  });

interface Pressable {
  onClick: () => void;
  title?: string;
  children: ComponentChildren;
}

export const Button = (props: Pressable): VNode => <button type="button" {...props} />;

export const Link = (props: Partial<Pressable>): VNode => <button type="button" class="link" {...props} />;

/** A button that shows only a sign. */
export const Sign = ({ name, ...props }: Pressable & { name: string }): VNode => (
  <button type="button" aria-label={name} title={name} {...props} />
);

interface SwitchProps {
  isOn: boolean;
  set: (isOn: boolean) => void;
  /** Makes it one of a group of radio buttons. */
  group?: string;
  disabled?: boolean;
  title?: string;
  children: ComponentChildren;
}

export const Switch = ({ isOn, set, group, disabled, title, children }: SwitchProps): VNode => (
  <label title={title}>
    <input
      type={group ? 'radio' : 'checkbox'}
      name={group}
      checked={isOn}
      disabled={disabled}
      onChange={({ currentTarget }) => set(currentTarget.checked)}
    />
    {children}
  </label>
);

interface SelectProps {
  label: string;
  options: string[];
  chosen: number;
  pick: (place: number) => void;
}

export const Select = ({ label, options, chosen, pick }: SelectProps): VNode => (
  <select aria-label={label} onChange={({ currentTarget }) => pick(currentTarget.selectedIndex)}>
    {options.map((option, place) => (
      <option selected={place === chosen}>{option}</option>
    ))}
  </select>
);

export const LabelledSelect = ({ title, ...props }: SelectProps & { title?: string }): VNode => (
  <label title={title}>
    {props.label}
    <Select {...props} />
  </label>
);

/** The first cell is the row's heading. */
export const cellsOf = ([heading, ...cells]: ComponentChildren[]): VNode[] => [
  <th scope="row">{heading}</th>,
  ...cells.map((cell) => <td>{cell}</td>),
];

interface TableProps {
  headings: ComponentChildren[];
  rows?: ComponentChildren[][];
  /** Rows that need more than their cells. */
  children?: ComponentChildren;
}

export const Table = ({ headings, rows, children }: TableProps): VNode => (
  <table>
    <thead>
      <tr>
        {headings.map((heading) => (
          <th scope="col">{heading}</th>
        ))}
      </tr>
    </thead>
    <tbody>
      {children}
      {rows?.map((cells) => (
        <tr>{cellsOf(cells)}</tr>
      ))}
    </tbody>
  </table>
);

export const toggled = <Item,>(list: Item[], item: Item, isIn: boolean): Item[] =>
  isIn ? [...list, item] : list.filter((other) => other !== item);

export const classes = (...names: (string | false)[]): string => names.filter(Boolean).join(' ');
