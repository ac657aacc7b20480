/**
 * The common SMA jack, in mm: a square flange around a PTFE bore. The edge type has a leg at each corner, from `legFrom`
 * beside the pin to the flange's side, and a slot between them for a 1.6 mm board.
 */
export const SMA_JACK = {
  pin: 1.27,
  bore: 4.1,
  flangeWidth: 9.5,
  flangeHeight: 7.9,
  legFrom: 3.5,
  legLength: 3.8,
  slot: 1.73,
} as const;

/** One way, from the jack's mouth to the board. */
export const SMA_DELAY_PS = 40;
