package dev.hushmax.lab.internal;

import dev.hushmax.cli.Shell;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.UUID;

/** A short life of a whole cluster in one JVM, which loads the classes worth archiving. */
public final class Training {
  private Training() {}

  public static void main(String[] args) {
    int code = 0;
    try {
      run();
    } catch (RuntimeException e) {
      e.printStackTrace();
      code = 1;
    }
    System.exit(code);
  }

  private static void run() {
    try (LocalCluster cluster = LocalCluster.throwaway().inProcess().management(true).start()) {
      UUID study = Demo.install(cluster).id();
      String profile = "--profile=" + cluster.directory().adminProfile();
      PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
      Shell shell = new Shell(InputStream.nullInputStream(), out, out, Map.of());
      shell.run(Lab.commands(), "--help");
      shell.run(Lab.commands(), "doctor", "--json", profile);
      shell.run(
          Lab.commands(), "job", "create", "--study=" + study, "--epsilon=1", "--wait", profile);
    }
  }
}
