package dev.hushmax.cli.hospital;

import dev.hushmax.api.Receipt;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.client.VerifiedStudy;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code withdraw} command. */
@Command(name = "withdraw", description = "Take a submission back, until the study closes.")
public final class WithdrawCommand implements Runnable {
  @Option(names = "--study", required = true, paramLabel = "ID", description = "The study.")
  private @Nullable UUID studyId;

  @Option(names = "--part", paramLabel = "P", description = "The part. Default: all.")
  private String part = VerifiedStudy.DEFAULT_PART;

  @Mixin private Remote remote;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    UUID id = Fields.required("--study", studyId);
    Receipt receipt = remote.call(hushmax -> hushmax.submissions().withdraw(id, part));
    terminal.note(
        "To send these persons again, use the same part name, so that they cannot count twice.");
    terminal.result(receipt, text -> SubmitCommand.print(text, receipt));
  }
}
