package dev.hushmax.sources.internal.vcf;

import java.util.BitSet;

/**
 * Reads a record's GT fields in place. Every genotype of a file comes through here, listed or not,
 * and the library would make objects for each.
 */
final class Genotypes {
  private static final int NOTHING = -2;
  private static final int MISSING = -1;

  private Genotypes() {}

  /**
   * Gives each sample the variants that its alleles stand for, and returns how many genotypes are
   * missing in whole or part.
   *
   * @param listed for each of the record's alleles, from REF on, the numbers of the listed variants
   * @throws IllegalArgumentException at a genotype that is not of those alleles
   */
  static int mark(String columns, int[][] listed, BitSet[] samples) {
    int uncalled = 0;
    int at = 0;
    for (BitSet sample : samples) {
      boolean whole = true;
      int allele = NOTHING;
      char next;
      do {
        next = at < columns.length() ? columns.charAt(at) : '\t';
        at++;
        if (next >= '0' && next <= '9' && allele != MISSING) {
          allele = Math.max(allele, 0) * 10 + next - '0';
          require(allele < listed.length);
        } else if (next == '.') {
          require(allele == NOTHING);
          allele = MISSING;
        } else {
          boolean last = next == '\t' || next == ':';
          require(last || next == '/' || next == '|');
          if (allele >= 0) {
            for (int variant : listed[allele]) {
              sample.set(variant);
            }
          } else if (allele == MISSING || last) {
            whole = false;
          }
          allele = NOTHING;
        }
      } while (next != '\t' && next != ':');
      at = next == ':' ? columns.indexOf('\t', at) + 1 : at;
      uncalled += whole ? 0 : 1;
    }
    return uncalled;
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw new IllegalArgumentException();
    }
  }
}
