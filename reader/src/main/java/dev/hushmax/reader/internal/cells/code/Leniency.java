package dev.hushmax.reader.internal.cells.code;

/** How far a code's spelling may differ from the list's. */
enum Leniency {
  NONE,
  /** Case, spaces and dots are ignored, but not where they tell two codes apart. */
  CAREFUL,
  /** As CAREFUL, for procedures of ICD-9, whose dot comes after two digits. */
  PROCEDURES,
  /** The hospital vouches that case and missing dots never tell its codes apart. */
  ALL
}
