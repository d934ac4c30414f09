package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * All that an account's holder needs to be sent. It holds a secret.
 *
 * @param ca the PEM certificate that the coordinator's chains to, or null for Java's own
 *     authorities
 * @param account the token's owner, so that an envelope can be sealed offline
 */
public record Profile(
    URI url, String token, Consortium consortium, @Nullable String ca, @Nullable String account) {
  public Profile {
    Fields.required("url", url);
    Fields.line("token", token, 8000);
    Fields.required("consortium", consortium);
  }

  public static Profile read(Path file) {
    return Json.readFile(file, Profile.class, "profile");
  }

  /** Writes the profile so that only its owner can read it. */
  public void write(Path file) {
    AtomicFiles.writePrivate(file, Json.pretty(this));
  }

  @Override
  public String toString() {
    return "Profile[" + url + "]";
  }
}
