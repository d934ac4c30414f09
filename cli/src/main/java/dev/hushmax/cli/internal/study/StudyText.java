package dev.hushmax.cli.internal.study;

import dev.hushmax.api.Match;
import dev.hushmax.api.Period;
import dev.hushmax.api.Study;
import dev.hushmax.api.Terms;
import dev.hushmax.cli.internal.Text;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Neighbours;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A study in plain words. */
public final class StudyText {
  private StudyText() {}

  /** What a hospital agrees to: every term, and the digest that a script can be held to. */
  public static void terms(Text text, UUID id, Terms terms, Digest digest) {
    text.field("Study", terms.name()).field("Id", id);
    if (!terms.description().isBlank()) {
      text.field("Purpose", terms.description());
    }
    Period period = terms.period();
    List<String> contributors = terms.contributors();
    text.field(
            "Counted",
            "Persons for each of %s. %s %s A count above %s is lowered to that."
                .formatted(
                    Text.count(terms.itemCount(), "item"),
                    terms.match() == Match.PREFIX
                        ? "A code counts for the longest item that it starts with."
                        : "A code must match an item.",
                    period == null
                        ? "Records of any date count."
                        : "Only records from " + period.from() + " to " + period.to() + " count.",
                    Text.number(terms.maxCount())))
        .field(
            "Privacy",
            "Only ranked items are revealed, never a count. All answers together spend at most epsilon %s, which limits what they tell about %s, provided that no person is in more than %s."
                .formatted(
                    terms.epsilonBudget().toPlainString(),
                    terms.neighbours() == Neighbours.REPLACE
                        ? "any one person's records"
                        : "whether any one person took part",
                    Text.count(terms.sitesPerPerson(), "submission")))
        .field(
            "Who",
            "%s may submit, in at most %s each. The study needs at least %s."
                .formatted(
                    contributors == null ? "Any contributor" : String.join(", ", contributors),
                    Text.count(terms.maxParts(), "part"),
                    Text.count(terms.minContributors(), "contributor")))
        .field(
            "Checks",
            terms.rangeCheck()
                ? "The servers leave out a submission with a count out of range."
                : "NONE: with the range check off, the privacy promise holds only if the coordinator and all contributors are honest.")
        .field("Closes", when(terms.deadline(), "When an analyst closes it."))
        .field("Erased", when(terms.retainUntil(), "When an analyst erases it; there is no date."))
        .field("Terms", digest);
  }

  private static String when(@Nullable Instant time, String otherwise) {
    return time == null ? otherwise : "At " + time + " at the latest.";
  }

  static void print(Text text, Study study) {
    terms(text, study.id(), study.terms(), study.termsDigest());
    text.field("Consortium", study.consortiumId())
        .field("Analysts", String.join(", ", study.analysts()));
    state(text, study);
  }

  static void state(Text text, Study study) {
    text.field("Status", status(study))
        .field("Holds", Text.count(study.submissions(), "submission"))
        .field(
            "Budget",
            "%s spent, %s left"
                .formatted(
                    study.epsilonSpent().toPlainString(),
                    study.epsilonRemaining().toPlainString()));
  }

  public static String status(Study study) {
    return study.status()
        + JobText.doing(study.progress(), "step", study.waitingFor())
        + (study.reason() == null ? "" : ": " + study.reason());
  }
}
