package dev.hushmax.page.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.teavm.backend.javascript.JSModuleType;
import org.teavm.diagnostics.DefaultProblemTextConsumer;
import org.teavm.diagnostics.Problem;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;

/**
 * Compiles the worker. TeaVM's Maven plugin would put TeaVM's library before this module on the
 * class path, where a stand-in for a class that the library has would lose.
 */
final class Compile {
  private Compile() {}

  static void worker(Path script) throws TeaVMToolException, IOException {
    TeaVMTool tool = new TeaVMTool();
    tool.setMainClass("dev.hushmax.page.internal.worker.Worker");
    tool.setClassLoader(Compile.class.getClassLoader());
    tool.setTargetDirectory(script.toAbsolutePath().resolveSibling("").toFile());
    tool.setTargetFileName(script.getFileName().toString());
    tool.setJsModuleType(JSModuleType.NONE);
    tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
    tool.setObfuscated(true);
    // Bounds and casts are checked as on a JVM, since the readers rely on that.
    tool.setStrict(true);
    tool.generate();
    List<String> problems =
        tool.getProblemProvider().getProblems().stream().map(Compile::words).distinct().toList();
    if (!problems.isEmpty()) {
      throw new IllegalStateException("The page needs a stand-in:\n" + String.join("\n", problems));
    }
    if (tool.getClasses().contains("java.util.regex.Lexer")) {
      throw new IllegalStateException("TeaVM's own patterns got into the page.");
    }
    Files.write(script.resolveSibling("libraries.txt"), jars(tool.getClasses()));
  }

  /** For the archives' notices. The JDK's classes come from TeaVM's library, under other names. */
  private static List<String> jars(Collection<String> classes) {
    return Stream.concat(classes.stream(), Stream.of("org.teavm.classlib.java.lang.TObject"))
        .map(
            name ->
                String.valueOf(Compile.class.getResource("/" + name.replace('.', '/') + ".class")))
        .filter(place -> place.contains(".jar!"))
        .map(place -> place.replaceFirst(".*/([^/]+\\.jar)!.*", "$1"))
        .distinct()
        .sorted()
        .toList();
  }

  private static String words(Problem problem) {
    DefaultProblemTextConsumer text = new DefaultProblemTextConsumer();
    problem.render(text);
    return text.getText()
        + (problem.getLocation() == null ? "" : ", in " + problem.getLocation().getMethod());
  }
}
