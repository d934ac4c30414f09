package dev.hushmax.client;

import dev.hushmax.api.Account;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Profile;
import dev.hushmax.api.ServerKey;
import dev.hushmax.api.ServerKeys;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.client.internal.OfferedKeys;
import dev.hushmax.client.internal.Rest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A connection to a coordinator, as one account. Safe to share between threads. A call throws
 * {@link HushmaxException} if it is refused or cannot get through, and {@link InputException} for
 * bad input. Faults that may pass are retried, in a way that never does anything twice.
 */
public final class Hushmax implements AutoCloseable {
  private final Profile profile;
  private final Rest rest;

  private Hushmax(Profile profile, Rest rest) {
    this.profile = profile;
    this.rest = rest;
  }

  /** Connects with the defaults of {@link Builder}. Nothing is sent yet. */
  public static Hushmax connect(Profile profile) {
    return builder(profile).connect();
  }

  public static Builder builder(Profile profile) {
    return new Builder(profile);
  }

  public Profile profile() {
    return profile;
  }

  /** The account that the profile's token belongs to. */
  public Account me() {
    Account me = rest.get(rest.url("me"), Account.class);
    // A coordinator that could choose the name could have one hospital count under several.
    if (profile.account() != null && !profile.account().equals(me.name())) {
      throw new InputException(
          "The profile is for %s, but the coordinator says that its token is %s's. Send nothing, and tell the consortium."
              .formatted(Fields.quote(profile.account()), Fields.quote(String.valueOf(me.name()))));
    }
    return me;
  }

  /** The compute servers' current keys, checked against the profile's consortium. */
  public List<ServerKey> keys() {
    List<ServerKey> keys = rest.get(rest.url("keys"), ServerKeys.class).keys();
    OfferedKeys.verify(keys, profile.consortium(), Instant.now());
    return keys;
  }

  public Studies studies() {
    return new Studies(rest, profile);
  }

  public Submissions submissions() {
    return new Submissions(rest);
  }

  public Jobs jobs() {
    return new Jobs(rest);
  }

  public Accounts accounts() {
    return new Accounts(rest);
  }

  @Override
  public void close() {
    rest.close();
  }

  /** The ways in which a connection can differ from the default. */
  public static final class Builder {
    private final Profile profile;
    private Map<String, String> environment = System.getenv();
    private Duration patience = Duration.ofSeconds(30);
    private Consumer<String> onRetry = cause -> {};

    private Builder(Profile profile) {
      this.profile = profile;
    }

    /** Where {@code HTTPS_PROXY} and {@code NO_PROXY} are read. Default: this process's own. */
    public Builder environment(Map<String, String> value) {
      environment = Map.copyOf(value);
      return this;
    }

    /** How long a failing request is retried; zero for never. Default: 30 seconds. */
    public Builder patience(Duration value) {
      patience = value;
      return this;
    }

    /** Is told the cause, once for each request that has to be retried. */
    public Builder onRetry(Consumer<String> value) {
      onRetry = value;
      return this;
    }

    public Hushmax connect() {
      return new Hushmax(profile, new Rest(profile, environment, patience, onRetry));
    }
  }
}
