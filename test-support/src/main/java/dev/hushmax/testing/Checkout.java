package dev.hushmax.testing;

import java.io.IOException;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.SAXException;

/** The project's own files. */
public final class Checkout {
  private Checkout() {}

  public static Path root() {
    return Path.of(System.getProperty("hushmax.root", "..")).toAbsolutePath().normalize();
  }

  public static String version() {
    return fromPom("/project/version");
  }

  private static String fromPom(String path) {
    try {
      return XPathFactory.newInstance()
          .newXPath()
          .evaluate(
              path,
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(root().resolve("pom.xml").toFile()));
    } catch (IOException
        | ParserConfigurationException
        | SAXException
        | XPathExpressionException e) {
      throw new IllegalStateException("Cannot read " + path + " from pom.xml", e);
    }
  }
}
