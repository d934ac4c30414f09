package dev.hushmax.protocol;

/** How the servers make the geometric noise. */
public enum Noise {
  /** One geometric that no server knows, as accurate as a trusted curator's. */
  JOINT,
  /** Every server adds a part of its own. Cheaper, and carries more noise than privacy needs. */
  SUMMED
}
