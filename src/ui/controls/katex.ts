import katex from 'katex';
import 'katex/dist/katex.min.css';

export function typeset(tex: string): string {
  return katex.renderToString(tex, { throwOnError: false });
}
