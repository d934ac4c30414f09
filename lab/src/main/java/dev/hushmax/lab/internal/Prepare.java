package dev.hushmax.lab.internal;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.cli.Failure;
import dev.hushmax.lab.internal.process.Jvm;
import java.nio.file.Path;

/** Run by the {@code hushmax} script after a build, to write the arguments of its JVM. */
public final class Prepare {
  private Prepare() {}

  /** Takes the file to write and, if a missing class archive is to be made now, {@code --train}. */
  public static void main(String[] args) {
    try {
      Jvm jvm = args.length > 1 ? Jvm.trained(System.err::println) : Jvm.asCached();
      AtomicFiles.writePublic(Path.of(args[0]), jvm.argumentFile());
    } catch (Failure | InputException e) {
      System.err.println(e.getMessage() + " Commands will start more slowly.");
    }
  }
}
