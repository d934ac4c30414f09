package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Limits;
import dev.hushmax.reader.internal.cells.person.PersonTable;

/**
 * What a row says of its person.
 *
 * @param group the group in the slice {@code all}
 * @param unfit a bit for each attribute whose cell fits no value, and so fell into {@code other}
 */
public record PersonValues(int group, int unfit, boolean inCohort) {
  public static final PersonValues EVERYONE = new PersonValues(0, 0, true);

  /** Together with what another table says of the attributes that this one has no column for. */
  public PersonValues and(PersonValues lent) {
    return new PersonValues(group + lent.group, unfit | lent.unfit, inCohort && lent.inCohort);
  }

  /** In {@link PersonTable#PROFILE_BITS} bits. All who are outside the cohort are alike. */
  public int packed() {
    return inCohort ? (group << Limits.MAX_ATTRIBUTES | unfit) << 1 | 1 : 0;
  }

  public static PersonValues unpacked(int bits) {
    return new PersonValues(
        bits >> Limits.MAX_ATTRIBUTES + 1,
        bits >> 1 & (1 << Limits.MAX_ATTRIBUTES) - 1,
        (bits & 1) == 1);
  }
}
