package dev.hushmax.system.ops;

import static dev.hushmax.testing.Need.IMAGES;
import static dev.hushmax.testing.Need.PACKAGES;
import static dev.hushmax.testing.Need.TAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.lab.internal.cluster.ServiceSpec;
import dev.hushmax.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Jib's images on an empty base, where all that they hold is ours. */
@Needs({PACKAGES, IMAGES, TAR})
class ImageTest {
  @ParameterizedTest
  @CsvSource({
    "coordinator, dev.hushmax.coordinator.CoordinatorService",
    "compute, dev.hushmax.compute.ComputeService",
    "support, dev.hushmax.support.SupportService"
  })
  void anImageRunsItsOwnServiceAsAUserWhoIsNotRoot(String role, String main, @TempDir Path folder)
      throws IOException {
    String service = role + "-service";
    Image unpacked = Image.unpack(service, folder);
    JsonNode manifest = unpacked.manifest();
    JsonNode image = unpacked.description();

    assertThat(manifest.at("/RepoTags/0").asString())
        .isEqualTo("hushmax/" + service + ":" + Built.VERSION);
    assertThat(image.at("/config/User").asString()).isEqualTo("10001:10001");
    assertThat(image.at("/config/ExposedPorts").propertyNames())
        .containsOnly("8443/tcp", "9090/tcp");
    // The libraries come first, so that a new release replaces only the small layers.
    assertThat(image.findValuesAsString("comment"))
        .startsWith("dependencies", "project dependencies")
        .contains("classes");
    assertThat(image.at("/config/Entrypoint").valueStream().map(JsonNode::asString))
        .startsWith("java")
        .containsSequence(ServiceSpec.SPEED_OPTIONS)
        .endsWith("-cp", "@/app/jib-classpath-file", main);
    assertThat(folder.resolve("app/classes/" + main.replace('.', '/') + ".class")).isRegularFile();
    List<String> classPath =
        List.of(Files.readString(folder.resolve("app/jib-classpath-file")).split(":"));
    assertThat(classPath)
        .allSatisfy(entry -> assertThat(Path.of(folder + entry)).exists())
        .noneMatch(entry -> entry.matches(".*(junit|embedded-postgres|-service-).*"));
    // The runnable jar is what the chart's test runs, so the same libraries are known to be enough.
    try (ZipFile jar = new ZipFile(Built.serviceJar(service).toFile())) {
      assertThat(classPath)
          .containsAll(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.endsWith(".jar") && !name.contains("jarmode"))
                  .map(name -> name.replace("BOOT-INF/lib/", "/app/libs/"))
                  .toList());
    }
  }
}
