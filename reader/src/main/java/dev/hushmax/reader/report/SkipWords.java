package dev.hushmax.reader.report;

import dev.hushmax.client.file.Tally;

/** Why rows were left out: a key for scripts, and words for people. */
public record SkipWords(String key, String words) {
  public static SkipWords of(Tally.Skip reason) {
    return switch (reason) {
      case NOT_DATA -> new SkipWords("notData", "a total, a note or a repeated header");
      case OTHER_RESOURCE -> new SkipWords("otherResource", "a FHIR resource of another kind");
      case SUPERSEDED -> new SkipWords("superseded", "replaced by a later version, or deleted");
      case REFUTED -> new SkipWords("refuted", "refuted, not done or entered in error");
      case FILTERED -> new SkipWords("filtered", "not chosen by --where");
      case NO_DATE -> new SkipWords("noDate", "no date");
      case OUTSIDE_PERIOD -> new SkipWords("outsidePeriod", "dated outside the period");
      case NO_CODE -> new SkipWords("noCode", "no code");
      case UNKNOWN_CODE -> new SkipWords("unknownCode", "code not on the list");
      case OUTSIDE_COHORT -> new SkipWords("outsideCohort", "outside the cohort");
      case UNREADABLE -> new SkipWords("unreadable", "cannot be counted under these terms");
      case NO_PERSON -> new SkipWords("noPerson", "no person");
      case NO_COUNT -> new SkipWords("noCount", "count left empty, which is zero");
      case SMALLER_DUPLICATE ->
          new SkipWords("smallerDuplicate", "another row has the item's largest count");
    };
  }
}
