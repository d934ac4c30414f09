package dev.hushmax.cli.hospital;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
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
      names = "--expect-consortium",
      paramLabel = "ID",
      description = "Refuse unless the consortium has this id.")
  private @Nullable Digest consortium;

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

  Optional<Digest> expectedConsortium() {
    return Optional.ofNullable(consortium);
  }

  void requireExpected(Profile profile) {
    Digest pinned = profile.consortium().id();
    if (consortium != null && !consortium.equals(pinned)) {
      throw new InputException(
          "The profile is for consortium %s, not the expected %s. Send nothing until a source other than the coordinator has confirmed the id."
              .formatted(pinned, consortium));
    }
  }

  /** Counts the file, shows whom it goes to and on what terms, and seals it. */
  Submission prepare(VerifiedStudy study, String contributor, Terminal terminal) {
    if (terms != null) {
      study.expectTerms(terms);
    }
    String name = part();
    Source source = rows.source(terminal);
    Tally tally = Counting.count(source, study.items(), study.terms(), options, terminal);
    Submission submission = study.seal(contributor, name, tally.cells());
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
    return submission;
  }
}
