export interface Span {
  start: number;
  end: number;
}

interface Edit {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** Where a span is after an edit. It takes in the text that replaces a part of it. */
export function follow({ start, end }: Span, { rangeOffset, rangeLength, text }: Edit): Span {
  const editEnd = rangeOffset + rangeLength;
  const growth = text.length - rangeLength;
  if (editEnd <= start) return { start: start + growth, end: end + growth };
  if (rangeOffset >= end) return { start, end };
  return { start: Math.min(start, rangeOffset), end: Math.max(end, editEnd) + growth };
}
