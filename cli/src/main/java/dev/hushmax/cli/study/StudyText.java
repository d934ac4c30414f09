package dev.hushmax.cli.study;

import dev.hushmax.api.Hold;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Study;
import dev.hushmax.api.Terms;
import dev.hushmax.cli.Confirmation;
import dev.hushmax.cli.Text;
import dev.hushmax.protocol.Digest;
import dev.hushmax.wording.Line;
import dev.hushmax.wording.TermWords;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** A study in plain words. */
public final class StudyText {
  private StudyText() {}

  /** What a hospital agrees to: every term, and the digest that a script can be held to. */
  public static void terms(Text text, UUID id, Terms terms, ItemList items, Digest digest) {
    List<Line> lines = TermWords.of(terms, items);
    text.fields(lines.subList(0, 1)).field("Id", id);
    text.fields(lines.subList(1, lines.size())).field("Terms", digest);
  }

  static void print(Text text, Study study, ItemList items, boolean confirmed) {
    terms(text, study.id(), study.terms(), items, study.termsDigest());
    text.field("Consortium", confirmed ? study.consortiumId() : Confirmation.MISSING)
        .field("Analysts", String.join(", ", study.analysts()));
    state(text, study);
  }

  static void state(Text text, Study study) {
    holds(text.field("Status", status(study)), study);
    text.field("Holds", Text.count(study.submissions(), "submission"))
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

  /** Which operators keep the study waiting, and why. */
  public static void holds(Text text, Study study) {
    for (Hold hold : Objects.requireNonNullElse(study.holds(), List.<Hold>of())) {
      text.field("Waiting", hold.detail());
    }
  }
}
