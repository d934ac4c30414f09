package dev.hushmax.system.cli;

import static dev.hushmax.testing.Need.CURL;
import static dev.hushmax.testing.Need.JQ;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.lab.internal.cluster.ClusterDirectory;
import dev.hushmax.system.support.Ran;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Needs;
import dev.hushmax.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
@Needs({CURL, JQ})
class HospitalGuideTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");

  /** The command, with a user who types the id when asked for it, and otherwise agrees. */
  private static final String COMMAND =
      """
      #!/bin/sh
      [ "$1" = consortium ] && answer=%s || answer=yes
      echo "$answer" | '%s' "$@"
      """;

  @Test
  void everyCommandRunsInAShellAsItIsWritten(@TempDir Path folder) throws IOException {
    ClusterDirectory cluster = SharedCluster.get().directory();
    Files.copy(
        cluster.adminProfile(),
        Files.createDirectory(folder.resolve("trial")).resolve("admin.json"));
    Files.createSymbolicLink(folder.resolve("examples"), Hushmaxes.EXAMPLES);
    ProcessBuilder shell = Hushmaxes.process(folder, "--help");
    List<String> java = shell.command().subList(0, shell.command().size() - 1);
    Path command =
        Files.writeString(
            folder.resolve("hushmax"),
            COMMAND.formatted(cluster.consortium().id(), String.join("' '", java)));
    Files.setPosixFilePermissions(command, PosixFilePermissions.fromString("rwx------"));
    List<String> blocks = new ArrayList<>();
    BLOCK
        .matcher(Files.readString(Checkout.root().resolve("docs/hospital.md")))
        .results()
        .forEach(block -> blocks.add(block.group(1)));
    // The practice study, which the other commands need, is the guide's last section.
    Collections.rotate(blocks, 1);

    assertThat(Ran.of(shell.command("sh", "-ec", String.join("", blocks)), "").ok())
        .containsSubsequence("0 faults", "Revealed", "ACCEPTED", "WITHDRAWN", "Send as")
        .containsPattern("st-annes +all .* (QUEUED|ACCEPTED)");
  }
}
