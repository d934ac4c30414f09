package dev.hushmax.cli.hospital;

import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Terminal;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code page} command. */
@Command(
    name = "page",
    description =
        "Write the offline page on which a hospital seals its counts with only a browser.")
public final class PageCommand implements Runnable {
  private static final String NAME = "hushmax-page.html";

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The HTML file.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Mixin private Terminal terminal;

  record Written(String file, long bytes, String sha256) {}

  @Override
  public void run() {
    Path target = Fields.required("--out", out);
    if (!force) {
      OutputFiles.requireUnused(target);
    }
    Written written;
    try {
      byte[] page = Files.readAllBytes(shipped());
      OutputFiles.write(target, stream -> stream.write(page));
      written =
          new Written(
              target.toString(),
              page.length,
              HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(page)));
    } catch (IOException | URISyntaxException | NoSuchAlgorithmException e) {
      throw new Failure(
          "This copy of Hushmax lacks " + NAME + ". Unpack the whole archive again.", e);
    }
    terminal.result(
        written,
        text ->
            text.field("Page", target)
                .field("SHA-256", written.sha256())
                .line(
                    "Publish that hash with the consortium id, somewhere that the coordinator does not control."));
  }

  /** In an archive it lies beside the folder of jars. A checkout's launcher says where it is. */
  private static Path shipped() throws URISyntaxException {
    String given = System.getProperty("hushmax.page");
    return given != null
        ? Path.of(given)
        : Path.of(PageCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .resolve("../../" + NAME)
            .normalize();
  }
}
