package dev.hushmax.system.ops;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hushmax.system.support.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;

/** What {@code ./mvnw verify} has built by the time that these tests run. */
final class Built {
  static final String VERSION = version();

  private Built() {}

  private static String version() {
    try {
      return XPathFactory.newInstance()
          .newXPath()
          .evaluate(
              "/project/version",
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(Checkout.root().resolve("pom.xml").toFile()));
    } catch (Exception e) {
      throw new IllegalStateException("Cannot read the project's version", e);
    }
  }

  /** Skips the test without the file. In {@code name}, {@code %s} stands for the version. */
  static Path file(String module, String name) {
    Path file = Checkout.root().resolve(module).resolve("target").resolve(name.formatted(VERSION));
    assumeTrue(Files.exists(file), "needs " + file + ", which ./mvnw verify builds");
    return file;
  }

  static Path serviceJar(String service) {
    return file(service, service + "-%s-exec.jar");
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }
}
