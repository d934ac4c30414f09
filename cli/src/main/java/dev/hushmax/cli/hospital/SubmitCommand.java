package dev.hushmax.cli.hospital;

import dev.hushmax.api.Account;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.cli.study.StudyText;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Submission;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.protocol.Digest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code submit} command. */
@Command(
    name = "submit",
    description = "Show a study's terms and your file's counts, ask, then share and send them.")
public final class SubmitCommand implements Runnable {
  @Option(names = "--study", required = true, paramLabel = "ID", description = "The study.")
  private @Nullable UUID studyId;

  @Option(
      names = "--yes",
      description = "Do not ask. The consortium must be confirmed all the same.")
  private boolean yes;

  @Option(names = "--no-wait", description = "Return once the coordinator has queued the envelope.")
  private boolean noWait;

  @Mixin private Contribution contribution;
  @Mixin private Remote remote;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    if (!yes && contribution.readsStandardInput()) {
      throw new InputException(
          "Standard input holds the data, so no one can be asked. Look at it with inspect, and give --yes.");
    }
    Digest consortium = contribution.confirm(remote.profile().consortium(), yes, terminal);
    Receipt receipt = remote.call(consortium, hushmax -> submit(hushmax, consortium));
    terminal.result(receipt, text -> print(text, receipt));
    if (receipt.status() != Receipt.Status.ACCEPTED && receipt.status() != Receipt.Status.QUEUED) {
      throw new Failure("The submission does not count. It is " + status(receipt));
    }
  }

  private Receipt submit(Hushmax hushmax, Digest consortium) {
    UUID id = Fields.required("--study", studyId);
    Account me = hushmax.me();
    if (me.role() != Role.CONTRIBUTOR) {
      throw new InputException(
          "Only a CONTRIBUTOR submits, and %s is an %s. Use a profile from: hushmax account create NAME --role CONTRIBUTOR --out PROFILE"
              .formatted(me.name(), me.role()));
    }
    if (!contribution.account(me.name(), consortium, terminal).equals(me.name())) {
      throw new InputException(
          "The profile is for " + me.name() + ", not for the account that --contributor names.");
    }
    VerifiedStudy study = hushmax.studies().verify(id);
    Study now = study.export().study();
    if (now.status() != Study.Status.OPEN) {
      throw new InputException(
          "The study is "
              + now.status()
              + ", and takes no more submissions."
              + (now.reason() == null ? "" : " " + now.reason()));
    }
    Submission submission = contribution.prepare(study, me.name(), yes, terminal);
    StudyText.holds(new Text(terminal.prose()), now);
    TotalBudget.print(hushmax, id, terminal);
    if (!yes && !terminal.confirm("Submit as " + me.name() + ", on these terms?")) {
      throw new Failure("Nothing was sent.");
    }
    Contribution.remember(submission, consortium, terminal);
    terminal.note("Sending " + Text.count(submission.length(), "byte") + ".");
    Receipt receipt = hushmax.submissions().send(submission);
    if (!noWait) {
      receipt = hushmax.submissions().await(id, submission.part(), this::showWaiting);
    }
    if (!submission.digest().equals(receipt.digest())) {
      throw new Failure(
          "The receipt is for another envelope than this one. Was the part submitted twice at once?");
    }
    return receipt;
  }

  private void showWaiting(Receipt receipt) {
    if (receipt.status() == Receipt.Status.QUEUED) {
      terminal.progress(
          "Queued, and waiting for the compute servers. "
              + (receipt.reason() == null ? "" : receipt.reason() + " ")
              + "It is safe to stop waiting.");
    }
  }

  private static String status(Receipt receipt) {
    return receipt.status() + (receipt.reason() == null ? "" : ": " + receipt.reason());
  }

  static void print(Text text, Receipt receipt) {
    text.field("Status", status(receipt))
        .field("Part", receipt.part() + ", of " + receipt.contributor())
        .field("Receipt", receipt.digest());
    if (receipt.status() == Receipt.Status.ACCEPTED) {
      text.field("Stored by", String.join(", ", receipt.servers()));
    }
  }
}
