import { createElement, type ReactNode } from 'react';
import type { SvgNode } from '../../charts/draw/svg';

const reactNames = new Map([['class', 'className']]);

function reactName(attribute: string): string {
  if (!reactNames.has(attribute))
    reactNames.set(
      attribute,
      attribute.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
    );
  return reactNames.get(attribute)!;
}

export function toElements(nodes: readonly (SvgNode | string)[]): ReactNode[] {
  return nodes.map((each, key) => {
    if (typeof each === 'string') return each;
    const props: Record<string, unknown> = { key };
    for (const name in each.attributes) props[reactName(name)] = each.attributes[name];
    return createElement(each.tag, props, each.children && toElements(each.children));
  });
}
