import type { Claim } from '../sheet.ts';

/** An X2 file function, such as `Copper,L2,Inr`. */
export function claimOfFunction(fileFunction: string, polarity = ''): Claim | undefined {
  const [kind, ...fields] = fileFunction
    .toLowerCase()
    .split(',')
    .map((field) => field.trim());
  const side = fields.some((field) => field === 'top')
    ? 'top'
    : fields.some((field) => field.startsWith('bot'))
      ? 'bottom'
      : undefined;
  const basis = 'stated';
  if (kind === 'copper') {
    const order = Number(/\d+/.exec(fields[0] ?? '')?.[0]);
    return { role: side ?? (order === 1 ? 'top' : 'inner'), basis, order, negative: /^neg/i.test(polarity) };
  }
  if (kind === 'soldermask')
    return side && { role: `${side}-mask`, basis, negative: polarity ? /^neg/i.test(polarity) : undefined };
  if (kind === 'profile') return { role: 'outline', basis };
  if (/^(plated|nonplated|mixedplating)$/.test(kind)) {
    const [upper, lower] = fields
      .slice(0, 2)
      .map(Number)
      .sort((a, b) => a - b);
    const plated = kind === 'mixedplating' ? undefined : kind === 'plated';
    return { role: 'drill', basis, plated, ...(upper >= 1 && lower > upper && { span: [upper - 1, lower - 1] }) };
  }
  // Programs call whatever they have no word for "other", outlines among it.
  return kind === '' || (kind === 'other' && !/comment|user|eco/.test(fields.join()))
    ? undefined
    : { role: 'none', basis };
}

/** What a Gerber or drill file says of itself, in an attribute or in a comment. */
export function statedClaim(text: string): Claim | undefined {
  const field = (name: string): string | undefined =>
    new RegExp(`(?:TF\\.${name},|G04 ${name}: *)([^*\\r\\n]*)`).exec(text.slice(0, 20_000))?.[1];
  const fileFunction = field('FileFunction');
  return fileFunction ? claimOfFunction(fileFunction, field('FilePolarity')) : undefined;
}
