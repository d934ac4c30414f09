package dev.hushmax.cli.hospital;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Confirmation;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.cli.file.FileOptions;
import dev.hushmax.cli.file.TallyReport;
import dev.hushmax.cli.study.StudyText;
import dev.hushmax.client.Submission;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Tally;
import dev.hushmax.protocol.Digest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code submit} and {@code seal} share: a file, a part, and what was approved. A mixin. */
final class Contribution {
  @Mixin private SourceOptions rows;

  @Option(
      names = "--part",
      paramLabel = "P",
      description = "The name of this part, if you submit several. Default: all.")
  private String part = VerifiedStudy.DEFAULT_PART;

  @Option(
      names = "--contributor",
      paramLabel = "NAME",
      description = "Your account's name, exactly. Default: the one in your profile.")
  private @Nullable String contributor;

  @Mixin private Confirmation confirmation;

  @Option(
      names = "--expect-terms",
      paramLabel = "DIGEST",
      description = "Refuse unless the terms have this digest.")
  private @Nullable Digest terms;

  @Mixin private FileOptions options;

  boolean readsStandardInput() {
    return rows.isStandardInput();
  }

  String part() {
    return Fields.part(part);
  }

  /** The consortium's id, once the user has stated it. */
  Digest confirm(Consortium consortium, boolean yes, Terminal terminal) {
    return confirmation.require(consortium, !yes && !readsStandardInput(), terminal);
  }

  /**
   * The account to seal as. A coordinator that issued a profile under a second name could count one
   * hospital twice, so only the user can bring in a second name.
   */
  String account(@Nullable String inProfile, Digest consortium, Terminal terminal) {
    if (contributor != null) {
      return contributor;
    }
    if (inProfile == null) {
      throw new InputException(
          "Say who will send it: give --contributor with your account's name, exactly as your hospital was given it.");
    }
    List<String> earlier = terminal.confirmed().accounts(consortium);
    if (!earlier.isEmpty() && !earlier.contains(inProfile)) {
      throw new InputException(
          "This profile is for %s, but you have sealed to these servers as %s. Under two names your patients could count twice. If this account holds other patients, name it once with --contributor."
              .formatted(Fields.quote(inProfile), String.join(" and ", earlier)));
    }
    return inProfile;
  }

  /** Notes the name on an envelope that is about to leave. */
  static void remember(Submission submission, Digest consortium, Terminal terminal) {
    terminal.remember(confirmed -> confirmed.addAccount(consortium, submission.contributor()));
  }

  /** Counts the file, shows whom it goes to and on what terms, and seals it. */
  Submission prepare(VerifiedStudy study, String account, boolean yes, Terminal terminal) {
    if (terms != null) {
      study.expectTerms(terms);
    }
    String name = part();
    Source source = rows.source(terminal, options.toReadOptions().encoding());
    Tally tally = Counting.count(source, study.items(), study.terms(), options, terminal);

    Text text = new Text(terminal.prose());
    Consortium members = study.consortium();
    text.field("Consortium", members.id())
        .field(
            "Servers",
            "%s. Your counts stay secret unless %d of them pool what they hold."
                .formatted(
                    members.servers().stream().map(Member::name).collect(Collectors.joining(", ")),
                    members.committee().computeServers()));
    StudyText.terms(text, study.id(), study.terms(), study.items(), study.termsDigest());
    text.line("").field("File", source.name());
    TallyReport.print(tally, terminal.prose());
    text.line("");
    if (!tally.vouchedFor().isEmpty() && !options.vouchesForCounts()) {
      vouch(
          String.join(", and that ", tally.vouchedFor()), !yes && !readsStandardInput(), terminal);
    }
    return study.seal(account, name, tally.cells());
  }

  /** --yes does not vouch: a script that has it may never have looked at what its query counts. */
  private static void vouch(String claim, boolean mayAsk, Terminal terminal) {
    Optional<String> answer =
        mayAsk
            ? terminal.ask("These are counts. Do you vouch that " + claim + "? [y/N]")
            : Optional.empty();
    if (answer.isEmpty()) {
      throw new InputException(
          "These are counts, and cannot show that "
              + Fields.printable(claim)
              + ". Give --counts-are-persons if that is so, or give the records themselves.");
    }
    if (!answer.get().matches("(?i)y|yes")) {
      throw new Failure(
          "Nothing was sealed. Export the records themselves, and they are counted here.");
    }
  }
}
