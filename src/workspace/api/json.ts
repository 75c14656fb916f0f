export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json }

/** Only what differs from the preset need be given. */
export type Settings = Readonly<Record<string, Json>>
