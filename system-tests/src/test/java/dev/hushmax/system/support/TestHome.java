package dev.hushmax.system.support;

import dev.hushmax.client.ConfirmedConsortia;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.testing.Checkout;
import java.util.Map;

/** Where commands under test remember what was confirmed, in place of the real user's home. */
public final class TestHome {
  public static final Map<String, String> ENVIRONMENT =
      Map.of("HUSHMAX_CONFIG", Checkout.root().resolve("system-tests/target/config").toString());

  private TestHome() {}

  /** Does what {@code up} does for its own cluster. */
  public static void confirm(LocalCluster cluster) {
    ConfirmedConsortia.of(ENVIRONMENT).addTrial(cluster.directory().consortium().id());
  }
}
