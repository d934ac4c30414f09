package dev.hushmax.cli.operator;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.cli.Confirmation;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** The {@code consortium} command. */
@Command(
    name = "consortium",
    description =
        "Join the servers' member files into a consortium file, or confirm and show one's id.")
public final class ConsortiumCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      description = {
        "To join: each server's member.json or key folder; the first compute server leads.",
        "To show: one consortium file, or a profile, whose id you type first. Default: your profile."
      })
  private List<Path> files = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "The consortium file to write.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace that file even if it is another consortium's.")
  private boolean force;

  @Mixin private Confirmation confirmation;
  @Mixin private Remote remote;
  @Mixin private Terminal terminal;

  record Shown(Digest id, List<Member> members) {}

  @Override
  public void run() {
    Consortium consortium = out == null ? existing() : join(out);
    terminal.result(
        new Shown(consortium.id(), consortium.members()),
        text ->
            text.field("Consortium", consortium.id())
                .table(
                    List.of("Name", "Role", "URL"),
                    consortium.members().stream()
                        .<List<?>>map(member -> List.of(member.name(), member.role(), member.url()))
                        .toList()));
  }

  private Consortium existing() {
    if (files.isEmpty()) {
      return confirmed(remote.profile());
    }
    if (files.size() > 1) {
      throw new InputException("To join member files, say where to write with --out FILE.");
    }
    Path file = files.get(0);
    if (Json.readFile(file, JsonNode.class, "consortium file").has("token")) {
      return confirmed(Profile.read(file));
    }
    Consortium consortium = Consortium.read(file);
    // An operator reads the id here in order to publish it, so it is held only to the flag.
    confirmation.holdsFor(consortium, terminal);
    return consortium;
  }

  private Consortium confirmed(Profile profile) {
    confirmation.require(profile.consortium(), true, terminal);
    return profile.consortium();
  }

  private Consortium join(Path target) {
    Consortium consortium = Consortium.of(files.stream().map(ConsortiumCommand::member).toList());
    OutputFiles.requireWritable(target);
    if (!force && !hasId(target, consortium.id())) {
      OutputFiles.requireUnused(target);
    }
    AtomicFiles.writePublic(target, Json.pretty(consortium));
    terminal.note("Wrote " + target + ". Each operator should check its id and publish it.");
    return consortium;
  }

  private static Member member(Path file) {
    return Files.isDirectory(file)
        ? new KeyDirectory(file).member()
        : Json.readFile(file, Member.class, "member file");
  }

  private static boolean hasId(Path file, Digest id) {
    try {
      return Consortium.read(file).id().equals(id);
    } catch (InputException e) {
      return false;
    }
  }
}
