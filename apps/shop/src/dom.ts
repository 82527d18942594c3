export type Child = Node | string | false | undefined;

type Tags = HTMLElementTagNameMap;

export function h<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: Child[]
): Tags[Tag] {
  const { role, ariaLabel, ...others } = properties as Partial<HTMLElement>;
  const element = Object.assign(document.createElement(tag), others);
  // Older web views have these two as attributes only.
  if (role) element.setAttribute('role', role);
  if (ariaLabel) element.setAttribute('aria-label', ariaLabel);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export const after = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
