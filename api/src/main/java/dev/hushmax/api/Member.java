package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;

/**
 * The public half of one server.
 *
 * @param identity the self-signed PEM certificate of its identity key
 */
public record Member(String name, Kind role, URI url, String identity, Digest secretHash) {
  /** What a server does. */
  @Schema(name = "ServerRole")
  public enum Kind {
    COORDINATOR,
    COMPUTE,
    SUPPORT
  }

  public Member {
    Fields.account("name", name);
    Fields.required("role", role);
    Fields.required("identity", identity);
    Fields.required("secretHash", secretHash);
    if (!"https".equals(Fields.required("url", url).getScheme())
        || url.getHost() == null
        || url.getRawUserInfo() != null
        || url.getRawQuery() != null
        || url.getPort() > 65_535
        || url.getRawPath().length() > 1) {
      throw InputException.ofField(
          "url", "of " + name + " must look like https://host or https://host:port.");
    }
  }
}
