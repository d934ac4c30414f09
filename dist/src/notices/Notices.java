import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Completes an archive's bill of materials, and writes its notices from it. Maven knows only what
 * each library's POM claims, and nothing of what is compiled into the sealing page.
 */
final class Notices {
  private static final JsonMapper JSON = new JsonMapper();
  private static final String BILL = "bom.cdx.json";
  private static final String PAGE = "hushmax-page.html";

  private final JsonNode corrections;
  private final Set<String> licences = new TreeSet<>();
  private final StringBuilder text = new StringBuilder();

  private Notices(JsonNode corrections) {
    this.corrections = corrections;
  }

  /** Takes the checkout, and the build folder of the archive's module. */
  public static void main(String[] arguments) throws IOException {
    Path own = Path.of(arguments[0], "dist/src/notices");
    Path target = Path.of(arguments[1]);
    Path folder = Files.createDirectories(target.resolve("notices/licenses/texts")).getParent();
    Notices notices = new Notices(JSON.readTree(own.resolve("corrections.json")));

    JsonNode bill = JSON.readTree(target.resolve(BILL));
    ArrayNode libraries = bill.withArrayProperty("components");
    ObjectNode page = page(Path.of(arguments[0], "page/target"));
    notices.text.append(
        """
        Hushmax comes with these libraries, unchanged. The texts of their licences are in the folder
        texts, and the files that a library itself carries are in the folder of its name. A jar in lib
        may be replaced by another build. Its source is published beside it, under the name given here.
        """);
    notices.list("In lib", libraries);
    notices.list("Compiled into " + PAGE, page.path("components"));
    libraries.add(page);
    JSON.writerWithDefaultPrettyPrinter().writeValue(folder.resolveSibling(BILL), bill);
    Files.writeString(folder.resolve("THIRD-PARTY.txt"), notices.text);

    try (FileSystem spdx = FileSystems.newFileSystem(target.resolve("cyclonedx-core-java.jar"))) {
      for (String licence : notices.licences) {
        // The first has the real copyright holders where SPDX has blanks.
        Path source =
            Stream.of(
                    own.resolve("texts/" + licence + ".txt"),
                    spdx.getPath("licenses", licence + ".txt"),
                    spdx.getPath("licenses", "deprecated_" + licence + ".txt"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("There is no text of " + licence));
        Files.copy(
            source,
            folder.resolve("texts/" + licence + ".txt"),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** The page, with those of its module's libraries that the compiler took code from. */
  private static ObjectNode page(Path target) throws IOException {
    ObjectNode page = JSON.createObjectNode().put("type", "file").put("name", PAGE);
    List<String> jars = Files.readAllLines(target.resolve("libraries.txt"));
    for (JsonNode library : JSON.readTree(target.resolve(BILL)).path("components")) {
      if (!isOurs(library) && jars.contains(name(library) + "-" + version(library) + ".jar")) {
        // A reference may be given only once, and the library may be in lib too.
        page.withArrayProperty("components")
            .add(((ObjectNode) library).<ObjectNode>without("bom-ref"));
      }
    }
    return page;
  }

  private void list(String heading, JsonNode libraries) {
    text.append("\n== ").append(heading).append("\n\n");
    libraries
        .valueStream()
        .filter(library -> !isOurs(library))
        .sorted(Comparator.comparing(Notices::coordinates))
        .forEach(library -> describe((ObjectNode) library));
  }

  private void describe(ObjectNode library) {
    String note = "";
    for (JsonNode correction : corrections) {
      if (name(library).matches(correction.path("names").asString())) {
        library.putArray("licenses").addObject().set("expression", correction.path("licence"));
        note = "    " + correction.path("note").asString() + "\n";
      }
    }
    String terms =
        library.path("licenses").valueStream().map(this::terms).collect(Collectors.joining("; "));
    if (terms.isEmpty()) {
      throw new IllegalStateException(coordinates(library) + " needs an entry in corrections.json");
    }
    text.append(coordinates(library)).append("\n    ").append(terms).append("\n").append(note);
  }

  private String terms(JsonNode entry) {
    JsonNode licence = entry.path("license");
    String spdx =
        (entry.has("expression") ? entry.path("expression") : licence.path("id")).asString("");
    if (spdx.isEmpty()) {
      return (licence.path("name").asString() + " " + licence.path("url").asString("")).strip();
    }
    Stream.of(spdx.split("[ ()]+"))
        .filter(word -> !word.matches("AND|OR|WITH|"))
        .forEach(licences::add);
    return spdx;
  }

  private static boolean isOurs(JsonNode library) {
    return library.path("group").asString().equals("dev.hushmax");
  }

  private static String coordinates(JsonNode library) {
    return library.path("group").asString() + ":" + name(library) + ":" + version(library);
  }

  private static String name(JsonNode library) {
    return library.path("name").asString();
  }

  private static String version(JsonNode library) {
    return library.path("version").asString();
  }
}
