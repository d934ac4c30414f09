package dev.hushmax.messages;

import dev.hushmax.api.Groups;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Added;
import dev.hushmax.protocol.Protocol;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A study as a compute server learns it. The server works out the terms' digest itself.
 *
 * @param protocolVersion the least that the terms need; absent for the first
 */
public record StudySpec(UUID id, Terms terms, @Added @Nullable Integer protocolVersion)
    implements Versioned {
  public StudySpec(UUID id, Terms terms) {
    this(id, terms, versionFor(terms) == Protocol.OLDEST_VERSION ? null : versionFor(terms));
  }

  /** The least version of the protocol under which a study can have these terms. */
  public static int versionFor(Terms terms) {
    return terms.groups().equals(Groups.NONE) ? 1 : 2;
  }

  public StudySpec {
    Fields.required("id", id);
    Fields.required("terms", terms);
  }
}
