export const LOGO_TYPES = ['image/png', 'image/jpeg'] as const;
export const MAX_LOGO_KILOBYTES = 256;
/** On either side. */
export const MAX_LOGO_PIXELS = 2000;

/** The one image that stands for whoever runs this Nines. */
export interface Logo {
  type: (typeof LOGO_TYPES)[number];
  base64: string;
}
