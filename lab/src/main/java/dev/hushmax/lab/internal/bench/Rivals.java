package dev.hushmax.lab.internal.bench;

import dev.hushmax.cli.Terminal;
import dev.hushmax.protocol.Committee;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who runs: how many of our servers, and which MP-SPDZ beside them. A mixin. */
final class Rivals {
  @Option(names = "--servers", order = 10, paramLabel = "K", description = "3, 5 or 7. Default: 3.")
  private int servers = 3;

  @Option(
      names = "--peer",
      order = 11,
      paramLabel = "DIR",
      description = "Also run the bare argmax on the MP-SPDZ that you have built in DIR.")
  private @Nullable Path peer;

  Committee committee(Conditions conditions) {
    Committee committee = new Committee(servers);
    if (peer != null) {
      conditions.checkForPeer(committee);
      MpSpdz.requireBuilt(peer);
    }
    return committee;
  }

  /** Null without {@code --peer}. */
  @Nullable MpSpdz peer(Values values, Terminal terminal) {
    if (peer == null) {
      return null;
    }
    terminal.note("Compiling and trying the program for MP-SPDZ...");
    return MpSpdz.prepare(peer, values);
  }
}
