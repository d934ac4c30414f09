package dev.hushmax.cli;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Problem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.release.Release;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Protocol;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The top command: the streams and environment that a command runs in, and its exit code. */
@Command(
    name = "hushmax",
    description =
        "Finds the most common item across hospitals, and reveals only answers with noise.",
    mixinStandardHelpOptions = true,
    versionProvider = Shell.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Exit codes: 0 success, 2 bad input or usage, 1 anything else."})
public final class Shell {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;

  private final InputStream in;
  private final BufferedReader answers;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Map<String, String> environment;

  public Shell(InputStream in, PrintWriter out, PrintWriter err, Map<String, String> environment) {
    this.in = in;
    this.answers = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    this.out = out;
    this.err = err;
    this.environment = environment;
  }

  public static Shell ofProcess() {
    return new Shell(
        System.in,
        writer(java.io.FileDescriptor.out),
        writer(java.io.FileDescriptor.err),
        System.getenv());
  }

  // UTF-8 whatever the locale, so that JSON and templates survive a cron job's ASCII one.
  private static PrintWriter writer(java.io.FileDescriptor stream) {
    return new PrintWriter(new java.io.FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  static Shell of(CommandSpec command) {
    return (Shell) command.root().userObject();
  }

  InputStream in() {
    return in;
  }

  /** One reader for all questions, since it may have read past the last answer. */
  BufferedReader answers() {
    return answers;
  }

  Map<String, String> environment() {
    return environment;
  }

  /** Runs one command line, and returns its exit code. */
  public int run(List<Class<?>> commands, String... given) {
    String[] args = withSharedFlagsLast(given);
    CommandLine line = new CommandLine(this);
    needed(commands, args).forEach(line::addSubcommand);
    line.getSubcommands().values().forEach(Shell::addHelp);
    Converters.register(line);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30)
        .setParameterExceptionHandler((fault, ignored) -> misuse(fault))
        .setExecutionExceptionHandler(this::failure);
    try {
      int code = line.execute(args);
      return out.checkError() ? complain("Cannot write to standard output.", FAILED) : code;
    } catch (OutOfMemoryError e) {
      return report(e);
    } finally {
      err.flush();
    }
  }

  /** Describing a command to picocli takes time, so only the one asked for is described. */
  private static List<Class<?>> needed(List<Class<?>> commands, String[] args) {
    String name = args.length == 0 || args[0].equals(CompletionCommand.NAME) ? "" : args[0];
    List<Class<?>> named =
        commands.stream()
            .filter(command -> command.getAnnotation(Command.class).name().equals(name))
            .toList();
    return named.isEmpty() ? commands : named;
  }

  /** Lets {@code --json} and {@code --profile} stand before a command's name too. */
  private static String[] withSharedFlagsLast(String[] args) {
    int leading = 0;
    while (leading < args.length && args[leading].matches("--json|--profile(=.*)?")) {
      leading += args[leading].equals("--profile") ? 2 : 1;
    }
    List<String> moved = new ArrayList<>(List.of(args));
    Collections.rotate(moved, -Math.min(leading, args.length));
    return moved.toArray(String[]::new);
  }

  private static void addHelp(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          CommandLine.Model.OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    command.getSubcommands().values().forEach(Shell::addHelp);
  }

  private int misuse(CommandLine.ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    complain(String.valueOf(fault.getMessage()), BAD_INPUT);
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(fault, err)
        && !command.getSubcommands().isEmpty()) {
      command.usage(err);
    } else {
      err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
    }
    return BAD_INPUT;
  }

  private int failure(Exception fault, CommandLine command, ParseResult parsed) {
    // Picocli wraps an Error that a command method throws.
    return report(
        fault instanceof CommandLine.ExecutionException && fault.getCause() != null
            ? fault.getCause()
            : fault);
  }

  private int report(Throwable fault) {
    if (environment.containsKey("HUSHMAX_DEBUG")) {
      fault.printStackTrace(err);
    }
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof InputException || fault instanceof ParameterException) {
      return complain(message, BAD_INPUT);
    }
    if (fault instanceof HushmaxException refusal) {
      int status = refusal.problem().map(Problem::status).orElse(0);
      return complain(
          message, status / 100 == 4 && status != 408 && status != 429 ? BAD_INPUT : FAILED);
    }
    if (fault instanceof Failure) {
      return complain(message, FAILED);
    }
    if (fault instanceof OutOfMemoryError) {
      return complain("Out of memory. Give Java more, as in HUSHMAX_JAVA_OPTS=-Xmx4g.", FAILED);
    }
    return complain("Unexpected fault: " + fault + ". Set HUSHMAX_DEBUG=1 to see where.", FAILED);
  }

  private int complain(String message, int code) {
    err.println("hushmax: " + String.join("\n  ", message.lines().map(Fields::printable).toList()));
    return code;
  }

  /** What {@code --version} prints. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hushmax " + Release.VERSION + " (protocol " + Protocol.VERSION + ")"};
    }
  }
}
