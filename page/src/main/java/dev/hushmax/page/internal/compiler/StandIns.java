package dev.hushmax.page.internal.compiler;

import java.util.List;
import org.teavm.extension.spi.substitution.SubstitutionPolicy;
import org.teavm.extension.spi.substitution.SubstitutionSink;

/** Puts each class of the package {@code standin} in the place of its namesake. */
public final class StandIns implements SubstitutionPolicy {
  private static final List<String> REPLACED =
      List.of(
          "java.io.InputStreamReader",
          "java.security.MessageDigest",
          "java.text.Normalizer",
          "java.util.HexFormat",
          "java.util.StringJoiner",
          "java.util.regex.Matcher",
          "java.util.regex.Pattern",
          "javax.xml.namespace.QName",
          "org.apache.commons.compress.archivers.zip.ZipArchiveEntry",
          "org.apache.commons.compress.archivers.zip.ZipFile",
          "dev.hushmax.api.identity.IdentityKeys",
          "dev.hushmax.sealing.keys.Hpke",
          "dev.hushmax.tables.Gunzipped",
          "dev.hushmax.tables.OtherFormat",
          "dev.hushmax.tables.Zips",
          "dev.hushmax.protocol.internal.random.Expansion");

  @Override
  public void contribute(SubstitutionSink sink) {
    for (String replaced : REPLACED) {
      sink.selectClasses(name -> name.equals(replaced) || name.startsWith(replaced + "$"))
          .replacePackage(
              replaced.substring(0, replaced.lastIndexOf('.')),
              "dev.hushmax.page.internal.standin");
    }
  }
}
