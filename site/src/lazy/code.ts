import text from "generated:listings";

/** This mirrors site/internal/listing. */
export interface Listing {
  HTML: string;
  Rules: Record<string, number[]>;
}

export const listings: Record<string, Listing> = JSON.parse(text);
