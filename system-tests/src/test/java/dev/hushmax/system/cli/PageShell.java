package dev.hushmax.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.testing.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the shell lines of a page of the docs inside this JVM, where a command takes a twentieth of
 * the time. It knows the few forms that the page uses, and fails on any other.
 */
final class PageShell {
  private static final Pattern EXPORT = Pattern.compile("export (\\w+)=(\\S+)");
  private static final Pattern LOOP = Pattern.compile("for (\\w+) in ([\\w ]+); do (.+); done");
  private static final Pattern ID = Pattern.compile("(\\w+)=\\$\\((.+) \\| jq -r \\.id\\)");
  private static final Pattern JAVA = Pattern.compile("java (examples/\\S+) (\\w+)");
  private static final Pattern REDIRECT = Pattern.compile("(.+) > (\\S+)");
  private static final Pattern WORD = Pattern.compile("(\"[^\"]*\"|'[^']*')|([\\w.,=/?:-]+)|(\\S)");
  private static final Pattern VARIABLE = Pattern.compile("\\$(\\w+)");

  private final Path folder;
  private final Map<String, String> variables = new HashMap<>();

  /** Every path but those of the examples is taken to lie in {@code folder}. */
  PageShell(Path folder) {
    this.folder = folder;
  }

  /** All that the lines print on standard output. */
  String run(String lines) throws IOException {
    StringBuilder out = new StringBuilder();
    for (String line : lines.replace("\\\n", " ").lines().toList()) {
      out.append(runLine(line));
    }
    return out.toString();
  }

  private String runLine(String line) throws IOException {
    Matcher form = EXPORT.matcher(line);
    if (form.matches()) {
      variables.put(form.group(1), form.group(2));
    } else if (form.usePattern(LOOP).matches()) {
      for (String value : form.group(2).split(" ")) {
        variables.put(form.group(1), value);
        hushmax(form.group(3));
      }
    } else if (form.usePattern(ID).matches()) {
      variables.put(form.group(1), hushmax(form.group(2)).json().get("id").asString());
    } else if (form.usePattern(JAVA).matches()) {
      Process java =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  Checkout.root().resolve(form.group(1)).toString(),
                  form.group(2))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      String said = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(java.onExit().join().exitValue()).as(said).isZero();
    } else if (form.usePattern(REDIRECT).matches()) {
      Files.writeString(folder.resolve(form.group(2)), hushmax(form.group(1)).out());
    } else {
      return hushmax(line).out();
    }
    return "";
  }

  private Hushmaxes.Ran hushmax(String command) throws IOException {
    String expanded = VARIABLE.matcher(command).replaceAll(name -> variables.get(name.group(1)));
    List<String> words = new ArrayList<>();
    for (MatchResult word : WORD.matcher(expanded).results().toList()) {
      assertThat(word.group(3)).as("what a shell would take for its own in: " + command).isNull();
      String quoted = word.group(1);
      words.addAll(
          quoted == null
              ? located(word.group(2))
              : List.of(quoted.substring(1, quoted.length() - 1)));
    }
    assertThat(words.remove(0)).isEqualTo("hushmax");
    if (!words.contains("--profile") && !words.get(0).equals("select")) {
      words.add("--profile=" + folder.resolve(variables.get("HUSHMAX_PROFILE")));
    }
    return Hushmaxes.run(words.toArray()).succeeded();
  }

  private List<String> located(String word) throws IOException {
    if (!word.matches(".*\\.(csv|json|xlsx)")) {
      return List.of(word);
    }
    Path glob = (word.startsWith("examples/") ? Checkout.root() : folder).resolve(word);
    if (!word.contains("?")) {
      return List.of(glob.toString());
    }
    List<String> files = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(glob.getParent(), glob.getFileName().toString())) {
      found.forEach(file -> files.add(file.toString()));
    }
    assertThat(files).as(word).isNotEmpty();
    return files;
  }
}
