package dev.hushmax.cli.hospital;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.client.StudyExport;
import dev.hushmax.client.Submission;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.Envelope;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code seal} command. */
@Command(name = "seal", description = "Write an envelope with no network, to send later by curl.")
public final class SealCommand implements Runnable {
  @Option(
      names = "--terms",
      required = true,
      paramLabel = "EXPORT",
      description = "A file from study export.")
  private @Nullable Path exportFile;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The envelope.")
  private @Nullable Path out;

  @Option(names = "--yes", description = "Do not ask.")
  private boolean yes;

  @Mixin private Contribution contribution;
  @Mixin private Remote remote;
  @Mixin private Terminal terminal;

  record Sealed(
      String file,
      long bytes,
      String contributor,
      String part,
      Digest digest,
      Digest consortiumId,
      Digest termsDigest,
      String url) {}

  @Override
  public void run() {
    Path target = Fields.required("--out", out);
    requireNotPrecious(target);
    StudyExport export = StudyExport.read(Fields.required("--terms", exportFile));
    Optional<Profile> profile = remote.file().map(Profile::read);
    Digest consortium =
        contribution.confirm(
            profile.map(Profile::consortium).orElse(export.consortium()), yes, terminal);
    VerifiedStudy study = VerifiedStudy.of(export, consortium);
    String account =
        contribution.account(profile.map(Profile::account).orElse(null), consortium, terminal);
    Submission submission = contribution.prepare(study, account, yes, terminal);
    Contribution.remember(submission, consortium, terminal);
    OutputFiles.write(target, submission::writeTo);
    URI coordinator = profile.map(Profile::url).orElse(export.consortium().coordinator().url());
    String url =
        "%s/api/v1/studies/%s/submissions/%s"
            .formatted(
                coordinator.toString().replaceFirst("/$", ""), study.id(), submission.part());
    terminal.result(
        new Sealed(
            target.toString(),
            submission.length(),
            account,
            submission.part(),
            submission.digest(),
            consortium,
            study.termsDigest(),
            url),
        text ->
            text.field("Envelope", target + ", " + Text.count(submission.length(), "byte"))
                .field("Receipt", submission.digest())
                .field("Send as", account + ", by PUT with Content-Type " + Envelope.MEDIA_TYPE)
                .field("Send to", url));
  }

  /** An earlier envelope may be replaced; a slip of the hand must not replace the data. */
  private static void requireNotPrecious(Path target) {
    OutputFiles.requireWritable(target);
    if (target.toFile().length() == 0) {
      return;
    }
    try (InputStream in = Files.newInputStream(target)) {
      Envelope.read(in);
    } catch (IOException | InputException e) {
      throw new InputException(target + " exists and is no envelope. Choose another name.", e);
    }
  }
}
